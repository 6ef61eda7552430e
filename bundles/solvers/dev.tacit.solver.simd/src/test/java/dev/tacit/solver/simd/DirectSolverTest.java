package dev.tacit.solver.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Factors;
import dev.tacit.api.solver.Solver;
import dev.tacit.api.solver.Solver.Solution;
import dev.tacit.solver.frontal.FrontalSolver;
import dev.tacit.solver.frontal.HeapLimit;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scalar solver against the equations, and the vector solvers against the scalar one. */
class DirectSolverTest {
    private static final HeapLimit ROOMY = new HeapLimit(1L << 32);

    private static Solver simd(Diffusion system, int[] wanted, int threads, HeapLimit heap) {
        return new FrontalSolver(system, wanted, new LaneKernels(), new RowKernels(), threads, heap);
    }

    @Property(tries = 200, seed = "1")
    void everyPathSolvesTheEquationsWithTheSameBits(
            @ForAll @IntRange(min = 1, max = 24) int nx,
            @ForAll @IntRange(min = 1, max = 13) int ny,
            @ForAll @IntRange(min = 1, max = 11) int count,
            @ForAll @IntRange(min = 0, max = 10) int loadCount,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Diffusion system = Systems.random(nx, ny, random);
        int[] wanted =
                random.ints(random.nextInt(5), 0, system.nodes()).distinct().toArray();
        double[][] kappas = Systems.kappas(system, count, random);
        double[][][] loads = new double[count][][];
        Arrays.setAll(loads, b -> b > 0 && seed % 3 == 0 ? loads[0] : Systems.rows(loadCount, system.nodes(), random));
        // Like an adjoint's, some loads are 0 at most nodes.
        Arrays.stream(loads)
                .flatMap(Arrays::stream)
                .filter(load -> seed % 2 == 0 || random.nextBoolean())
                .forEach(load -> Arrays.setAll(load, node -> random.nextInt(40) == 0 ? load[node] : 0));
        Solver scalar = new FrontalSolver(system, wanted);
        Solver simd = simd(system, wanted, 1, ROOMY);
        List<Solution> scalarAt = scalar.solveAt(kappas, loads);
        List<Solution> simdAt = simd.solveAt(kappas, loads);
        try (Factors plain = scalar.factor(kappas);
                Factors lanes = simd.factor(kappas)) {
            double[][][] byLoad = new double[loadCount][count][];
            for (int e = 0; e < loadCount * count; e++) {
                byLoad[e / count][e % count] = loads[e % count][e / count];
            }
            double[][][] together = lanes.solveAll(byLoad);
            for (int e = 0; e < loadCount; e++) {
                double[][] load = byLoad[e];
                double[][] solutions = plain.solve(load);
                assertThat(Arrays.deepEquals(lanes.solve(load), solutions)).isTrue();
                assertThat(Arrays.deepEquals(together[e], solutions)).isTrue();
                for (int b = 0; b < count; b++) {
                    double[] whole = solutions[b];
                    double[] expected = Arrays.stream(wanted)
                            .mapToDouble(node -> whole[node])
                            .toArray();
                    assertThat(Systems.residual(system, kappas[b], load[b], whole))
                            .isLessThan(1e-11);
                    assertThat(scalarAt.get(b).values()[e]).isEqualTo(expected);
                    assertThat(simdAt.get(b).values()[e]).isEqualTo(expected);
                    assertThat(simdAt.get(b).failure()).isEmpty();
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 3000", "3000, 2", "47, 45"})
    void solvesOblongAndOddGrids(int nx, int ny) {
        SplittableRandom random = new SplittableRandom(nx);
        Diffusion system = Systems.random(nx, ny, random);
        double[][] kappas = Systems.kappas(system, 2, random);
        double[][] loads = Systems.rows(2, system.nodes(), random);
        try (Factors factors = simd(system, new int[0], 1, ROOMY).factor(kappas)) {
            assertThat(Systems.residual(system, kappas[1], loads[1], factors.solve(loads)[1]))
                    .isLessThan(1e-11);
        }
    }

    @Test
    void threadsAndRowVectorsChangeNoBitOfALargeLoneSolve() {
        SplittableRandom random = new SplittableRandom(2);
        Diffusion system = Systems.square(181);
        int[] wanted = IntStream.range(0, system.nodes()).toArray();
        double[][] kappa = Systems.kappas(system, 1, random);
        double[][][] load = {Systems.rows(2, system.nodes(), random)};
        double[][] expected =
                new FrontalSolver(system, wanted).solveAt(kappa, load).get(0).values();
        assertThat(Systems.residual(system, kappa[0], load[0][0], expected[0])).isLessThan(1e-10);
        for (int threads : new int[] {1, 3}) {
            Solution solution =
                    simd(system, wanted, threads, ROOMY).solveAt(kappa, load).get(0);
            assertThat(Arrays.deepEquals(solution.values(), expected)).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1e3})
    void aBadCoefficientFailsItsSystemAlone(double bad) {
        SplittableRandom random = new SplittableRandom(3);
        Diffusion system = Systems.square(9);
        for (int j = 0; j < 10; j++) {
            system.unknown()[4 + 10 * j] = false; // the wanted node is cut off from the bad value
        }
        int[] wanted = {57};
        double[][] kappas = Systems.kappas(system, 3, random);
        double[][] load = Systems.rows(1, system.nodes(), random);
        double[][][] loads = {load, load, load};
        for (Solver solver : List.of(new FrontalSolver(system, wanted), simd(system, wanted, 1, ROOMY))) {
            kappas[1][11] = 1;
            List<Solution> before = solver.solveAt(kappas, loads);
            kappas[1][11] = bad;
            List<Solution> after = solver.solveAt(kappas, loads);
            assertThat(before.get(1).failure()).isEmpty();
            assertThat(after.get(1).failure().orElseThrow()).contains("not positive definite");
            assertThat(after.get(1).values()[0][0]).isNaN();
            assertThat(after.get(2).values()).isDeepEqualTo(before.get(2).values());
            try (Factors factors = solver.factor(kappas)) {
                assertThat(factors.failure(0)).isEmpty();
                assertThat(factors.failure(1)).isPresent();
                assertThat(factors.solve(new double[][] {load[0], load[0], load[0]})[1][0])
                        .isNaN();
            }
        }
    }

    /** Cell (0, 0) is inactive, so no link reads the coefficient at node 0, and the star at node 1 lacks two spokes. */
    @Test
    void aCoefficientThatNoLinkReadsMayBeAnything() {
        Diffusion system = Systems.square(5);
        Arrays.fill(system.unknown(), 1, 5, true);
        system.active()[0] = false;
        double[][] kappas = Systems.kappas(system, 2, new SplittableRandom(7));
        double[][] loads = Systems.rows(2, system.nodes(), new SplittableRandom(8));
        kappas[0][0] = Double.NaN;
        for (Solver solver : List.of(new FrontalSolver(system, new int[0]), simd(system, new int[0], 1, ROOMY))) {
            try (Factors factors = solver.factor(kappas)) {
                assertThat(Systems.residual(system, kappas[0], loads[0], factors.solve(loads)[0]))
                        .isLessThan(1e-12);
            }
        }
    }

    /** The two unknowns are a star and its one end. Only the star's diagonal is negative. */
    @Test
    void aStarsBadDiagonalFailsTheSystem() {
        Diffusion square = Systems.square(3);
        Arrays.fill(square.unknown(), 8, 16, false);
        square.leak()[6] = -100;
        double[][] kappas = Systems.kappas(square, 2, new SplittableRandom(9));
        for (Solver solver : List.of(new FrontalSolver(square, new int[0]), simd(square, new int[0], 1, ROOMY))) {
            try (Factors factors = solver.factor(kappas)) {
                assertThat(factors.failure(1).orElseThrow()).contains("not positive definite");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aLoadThatIsNotFiniteFailsItsSystemAlone(int bad) {
        int good = 1 - bad;
        Diffusion system = Systems.square(4);
        double[][] loads = Systems.rows(2, 25, new SplittableRandom(4));
        double[][] kappas = Systems.rows(2, 25, new SplittableRandom(5));
        loads[bad][12] = Double.POSITIVE_INFINITY;
        try (Factors factors = simd(system, new int[0], 1, ROOMY).factor(kappas)) {
            assertThat(Systems.residual(system, kappas[good], loads[good], factors.solve(loads)[good]))
                    .isLessThan(1e-13);
            assertThat(factors.failure(bad)).contains("the solution is not finite");
            assertThat(factors.failure(good)).isEmpty();
        }
    }

    /** A load that the lanes share is broadcast, while a lone one has its zeros skipped. */
    @Test
    void aNegativeZeroLoadsNothingWhetherSharedOrNot() {
        Diffusion system = Systems.square(4);
        double[] load = new double[25];
        Arrays.fill(load, -0.0);
        try (Factors factors =
                simd(system, new int[0], 1, ROOMY).factor(Systems.rows(2, 25, new SplittableRandom(10)))) {
            for (double[] other : List.of(load, load.clone())) {
                assertThat(Arrays.equals(factors.solve(new double[][] {load, other})[0], new double[25]))
                        .isTrue();
            }
        }
    }

    @Test
    void memoryThatFailedSystemsLeaveBehindChangesNoBit() {
        SplittableRandom random = new SplittableRandom(11);
        Diffusion system = Systems.square(14);
        int[] wanted = {16, 17, 112};
        double[][] kappas = Systems.kappas(system, 2, random);
        double[][][] loads = {Systems.rows(2, system.nodes(), random), new double[2][system.nodes()]};
        List<Solution> fresh = new FrontalSolver(system, wanted).solveAt(kappas, loads);
        double[] spoilt = new double[system.nodes()];
        Arrays.fill(spoilt, Double.NaN);
        Solver used = simd(system, wanted, 1, ROOMY);
        for (int count : new int[] {9, 1, 8}) {
            double[][] bad = new double[count][];
            Arrays.fill(bad, spoilt);
            assertThat(used.solveAt(new double[][] {spoilt, spoilt}, new double[][][] {bad, bad}))
                    .allMatch(solution -> solution.failure().isPresent());
            List<Solution> after = used.solveAt(kappas, loads);
            assertThat(after.get(0).values()).isDeepEqualTo(fresh.get(0).values());
            assertThat(after.get(1).values()).isDeepEqualTo(fresh.get(1).values());
        }
    }

    @Test
    void aGridThatDrainsNowhereIsSingularWhateverTheRounding() {
        Diffusion system = Systems.square(5);
        Arrays.fill(system.unknown(), true);
        try (Factors factors =
                new FrontalSolver(system, new int[0]).factor(Systems.rows(1, 36, new SplittableRandom(6)))) {
            assertThat(factors.failure(0).orElseThrow()).contains("singular");
        }
    }

    @Test
    void aSmallHeapGetsOneLaneAndOneCallAtATimeAndThenARefusal() {
        Diffusion system = Systems.square(64);
        assertThat(simd(system, new int[0], 2, ROOMY).batchSize()).isEqualTo(new LaneKernels().lanes());
        assertThat(simd(system, new int[0], 2, new HeapLimit(3 << 20)).batchSize())
                .isEqualTo(1);
        assertThat(simd(system, new int[0], 2, new HeapLimit(3 << 20)).concurrency())
                .isEqualTo(1);
        assertThat(simd(system, new int[0], 2, ROOMY).concurrency()).isGreaterThanOrEqualTo(2);
        assertThatThrownBy(() -> simd(system, new int[0], 2, new HeapLimit(1 << 20)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("64 x 64 cells", "JAVA_OPTS=-Xmx");
    }
}
