package dev.tacit.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LaneFactorsTest {
    /** A chain, so that all drains, with random links between near nodes. Some links are repeated. */
    private static TransferPattern pattern(int nodes, SplittableRandom random) {
        int[] first =
                IntStream.range(0, 3 * (nodes - 1)).map(e -> e % (nodes - 1)).toArray();
        int[] second = IntStream.range(0, first.length)
                .map(e -> Math.min(nodes - 1, first[e] + 1 + (e < nodes ? 0 : random.nextInt(40))))
                .toArray();
        return new TransferPattern(
                nodes,
                first,
                second,
                new double[][] {IntStream.range(0, nodes).asDoubleStream().toArray()},
                Integer.MAX_VALUE);
    }

    private static TransferMatrix matrix(TransferPattern pattern, SplittableRandom random) {
        TransferMatrix matrix = pattern.matrix();
        Arrays.setAll(matrix.forward(), e -> Math.exp(random.nextGaussian()));
        Arrays.setAll(matrix.backward(), e -> Math.exp(random.nextGaussian()));
        Arrays.setAll(matrix.leak(), node -> 0.1 * random.nextDouble());
        return matrix;
    }

    @Property(tries = 30, seed = "1")
    void recoversAKnownSolutionAndAgreesToTheBitInEveryLane(
            @ForAll @IntRange(min = 1, max = 400) int nodes, @ForAll boolean transposed, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        TransferPattern pattern = pattern(nodes, random);
        LaneFactors wide = new LaneFactors(pattern, LaneFactors.simdLanes());
        LaneFactors plain = new LaneFactors(pattern, 1);
        double[] truth = random.doubles(nodes).toArray();
        double[][] loads = new double[wide.lanes()][nodes];
        double[][] alone = new double[wide.lanes()][];
        for (int lane = 0; lane < loads.length; lane++) {
            TransferMatrix matrix = matrix(pattern, random);
            matrix.residual(truth, new double[nodes], transposed, loads[lane]);
            wide.set(lane, matrix);
            plain.set(0, matrix);
            alone[lane] = loads[lane].clone();
            plain.solve(new double[][] {alone[lane]}, transposed);
            assertThat(alone[lane]).containsExactly(truth, within(1e-4));
        }
        wide.solve(loads, transposed);
        assertThat(loads).isDeepEqualTo(alone);
    }

    @Test
    void findsTheLevelThatATinyLeakSets() {
        TransferPattern pattern = pattern(300, new SplittableRandom(1));
        TransferMatrix matrix = pattern.matrix();
        Arrays.fill(matrix.forward(), 1e4);
        Arrays.fill(matrix.backward(), 1e4);
        matrix.leak()[7] = 1e-6;
        LaneFactors factors = new LaneFactors(pattern, 1);
        factors.set(0, matrix);
        double[] load = new double[300];
        load[200] = 1e-6;
        factors.solve(new double[][] {load}, false);
        assertThat(load[7]).isCloseTo(1, within(1e-4));
    }

    @Test
    void mixingSolvesThreeUnknownsInFourSteps() {
        double[] rates = {0.1, 1.5, 3};
        double[] x = new double[3];
        AndersonMixer mixer = new AndersonMixer(3, 3);
        for (int step = 0; step < 4; step++) {
            mixer.advance(
                    x,
                    IntStream.range(0, 3).mapToDouble(k -> rates[k] * x[k] - 3).toArray());
        }
        assertThat(x).containsExactly(new double[] {30, 2, 1}, within(1e-9));
    }
}
