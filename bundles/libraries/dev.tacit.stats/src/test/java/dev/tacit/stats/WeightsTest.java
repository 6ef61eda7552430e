package dev.tacit.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Sampling.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightsTest {
    private static final double ZERO = Double.NEGATIVE_INFINITY;

    static DrawAnalysis weighted(double... logWeights) {
        int n = logWeights.length;
        return DrawAnalysis.of(Kind.WEIGHTED, logWeights, new boolean[n], new int[n], false);
    }

    static double[] normals(int count, long seed) {
        Random random = new Random(seed);
        return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
    }

    private static DrawAnalysis tilted(double[] z, DoubleUnaryOperator logWeight) {
        return weighted(Arrays.stream(z).map(logWeight).toArray());
    }

    @Test
    void momentsOfThreeWeightedValuesAreExact() {
        DrawAnalysis analysis = weighted(Math.log(2), 0, ZERO, 0);
        Marginal x = analysis.describe(new double[] {0, 1, Double.NaN, 3});
        assertThat(x.mean()).isCloseTo(1, within(1e-15));
        assertThat(x.sd()).isCloseTo(Math.sqrt(1.5), within(1e-15));
        assertThat(x.skewness()).isCloseTo(1.5 / Math.pow(1.5, 1.5), within(1e-14));
        assertThat(x.excessKurtosis()).isCloseTo(4.5 / 2.25 - 3, within(1e-14));
        assertThat(new double[] {x.q05(), x.q95()}).containsExactly(0, 3);
        assertThat(analysis.r().orElseThrow()).isCloseTo(1.5, within(1e-15));
        assertThat(analysis.logMeanWeight().orElseThrow()).isCloseTo(0, within(1e-15));
    }

    @Test
    void aShiftOfTheLogWeightsMovesOnlyTheEvidence() {
        double[] z = normals(4000, 1);
        DrawAnalysis plain = tilted(z, x -> x / 2);
        DrawAnalysis shifted = tilted(z, x -> x / 2 - 1500);
        assertThat(shifted.weights()).containsExactly(plain.weights(), within(1e-14));
        assertThat(shifted.paretoK().orElseThrow()).isCloseTo(plain.paretoK().orElseThrow(), within(1e-9));
        double error = shifted.logMeanWeightError().orElseThrow();
        assertThat(error).isCloseTo(Math.sqrt(Math.expm1(0.25) / 4000), within(0.001));
        assertThat(shifted.logMeanWeight().orElseThrow()).isCloseTo(0.125 - 1500, within(4 * error));
        Marginal x = shifted.describe(z);
        assertThat(x.mean()).isCloseTo(0.5, within(4 * x.mcse()));
        assertThat(shifted.assess(List.of(x)).reliable()).contains(true);
    }

    @Test
    void aQuantityThatVariesOnlyByRoundingIsConstant() {
        double[] z = normals(500, 7);
        Marginal flow = tilted(z, x -> x)
                .describe(Arrays.stream(z).map(x -> -0.3 + x - x).toArray());
        assertThat(flow.mean()).isCloseTo(-0.3, within(1e-15));
        assertThat(new double[] {flow.sd(), flow.mcse()}).containsOnly(0);
    }

    @Test
    void equalWeightsAreThePerfectCase() {
        DrawAnalysis analysis = weighted(new double[1000]);
        assertThat(analysis.paretoK()).isEmpty();
        assertThat(analysis.assess(List.of()).reliable()).contains(true);
        assertThat(analysis.assess(List.of()).ess().orElseThrow()).isCloseTo(1000, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 1e-12, 1e-8, 1e-5})
    void aTinySpreadIsNoHeavyTailWhateverItsShape(double spread) {
        DrawAnalysis analysis = tilted(normals(5000, 2), x -> spread * Math.exp(x * x / 2));
        assertThat(analysis.assess(List.of()).reliable()).contains(true);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 50, 700, 5000})
    void oneDominantWeightIsUnreliable(double lead) {
        double[] z = normals(1000, 3);
        double[] logWeights = Arrays.stream(z).map(x -> x / 10).toArray();
        logWeights[7] = lead;
        DrawAnalysis analysis = weighted(logWeights);
        Verdict verdict = analysis.assess(List.of(analysis.describe(z)));
        assertThat(verdict.ess().orElseThrow()).isBetween(1.0, 1.2);
        assertThat(verdict.reliable()).contains(false);
        assertThat(verdict.reasons()).anyMatch(reason -> reason.contains(DrawAnalysis.ANOTHER_SAMPLER));
    }

    @Test
    void aFewWeightsBesideATightBulkAreNoHeavyTailAndAreNotSmoothed() {
        double[] logWeights = Arrays.stream(normals(10_000, 6))
                .map(x -> x > 2.3 ? x - 1.5 : 1e-4 * x)
                .toArray();
        DrawAnalysis smoothed = DrawAnalysis.of(Kind.WEIGHTED, logWeights, new boolean[10_000], new int[10_000], true);
        assertThat(smoothed.paretoK().orElseThrow()).isGreaterThan(1);
        assertThat(smoothed.assess(List.of()).reliable()).contains(true);
        assertThat(smoothed.remark().orElseThrow()).contains("harmless");
        assertThat(smoothed.weights()).isEqualTo(weighted(logWeights).weights());
    }

    @Property(tries = 100, seed = "3")
    void aTrueParetoTailIsNeverTakenForHarmless(@ForAll long seed) {
        DrawAnalysis analysis = weighted(
                new Random(seed).doubles(2000).map(u -> -0.8 * Math.log(u)).toArray());
        assertThat(analysis.remark()).isEmpty();
    }

    @Test
    void zeroWeightsStayInTheCount() {
        double[] logWeights = new double[10_000];
        Arrays.setAll(logWeights, i -> i % 50 == 0 ? 0 : ZERO);
        DrawAnalysis analysis = weighted(logWeights);
        assertThat(analysis.r().orElseThrow()).isCloseTo(50, within(1e-9));
        assertThat(analysis.logMeanWeight().orElseThrow()).isCloseTo(Math.log(0.02), within(1e-12));
        assertThat(analysis.assess(List.of()).reliable()).contains(true);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 100})
    void noWeightAtAllGivesAReasonAndNoNumbers(int count) {
        double[] logWeights = new double[count];
        Arrays.fill(logWeights, ZERO);
        for (Kind kind : Kind.values()) {
            DrawAnalysis analysis = DrawAnalysis.of(kind, logWeights, new boolean[count], new int[count], true);
            assertThat(analysis.usable()).isFalse();
            assertThat(analysis.describe(new double[count]).mean()).isNaN();
            assertThat(analysis.logMeanWeight()).isEmpty();
            assertThat(analysis.resample(5, new Random(1))).isEmpty();
            assertThat(analysis.assess(List.of()).reliable()).contains(false);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 24})
    void aTinyRunAsksForMoreSamples(int count) {
        for (Kind kind : List.of(Kind.WEIGHTED, Kind.CORRECTED, Kind.REPLICATED, Kind.CHAINS)) {
            int[] groups = IntStream.range(0, count).map(i -> i % 2).toArray();
            DrawAnalysis analysis = DrawAnalysis.of(kind, new double[count], new boolean[count], groups, true);
            Verdict verdict = analysis.assess(List.of(analysis.describe(normals(count, 4))));
            assertThat(verdict.reasons()).anyMatch(reason -> reason.contains("more samples"));
        }
    }

    @Test
    void aProposalThatIsTooNarrowIsFlagged() {
        DrawAnalysis analysis = tilted(normals(20_000, 5), x -> 0.6 * x * x);
        assertThat(analysis.assess(List.of()).reasons()).anyMatch(reason -> reason.contains("Pareto k"));
    }

    @Test
    void theTermsOfACorrectedDrawCountAsOne() {
        double[] logWeights = {0, Math.log(9), Math.log(10), 0, Math.log(9)};
        boolean[] negative = {false, true, false, false, true};
        DrawAnalysis analysis = DrawAnalysis.of(Kind.CORRECTED, logWeights, negative, new int[] {0, 1, 1, 2, 3}, false);
        Marginal x = analysis.describe(new double[] {1, 2, 2, 3, 100});
        assertThat(x.mean()).isCloseTo(2, within(1e-13));
        assertThat(x.mcse()).isCloseTo(1 / Math.sqrt(3), within(1e-13));
        assertThat(analysis.logMeanWeight().orElseThrow()).isCloseTo(0, within(1e-13));
        assertThat(analysis.resample(3, new Random(1))).containsExactlyInAnyOrder(0, 2, 3);
    }

    @Test
    void replicatesGiveTheErrorOfTheirMeans() {
        int[] groups = {5, 9, 70, 5, 9, 70};
        DrawAnalysis analysis = DrawAnalysis.of(Kind.REPLICATED, new double[6], new boolean[6], groups, false);
        assertThat(analysis.describe(new double[] {-9, -8, -7, 11, 12, 13}).mcse())
                .isCloseTo(1 / Math.sqrt(3), within(1e-13));
    }

    @Property(tries = 100, seed = "1")
    void quantilesAreWhereTheSortedWeightsReachTheLevel(@ForAll long seed) {
        int n = 2 + new Random(seed).nextInt(400);
        double[] values = Arrays.stream(normals(n, seed))
                .map(x -> x < -1 ? Math.rint(x) : Math.exp(9 * x))
                .toArray();
        double[] weights = weighted(normals(n, seed + 1)).weights();
        double level = new Random(seed + 2).nextDouble();
        double quantile = Quantiles.weighted(values, weights, new double[] {level})[0];
        assertThat(IntStream.range(0, n)
                        .filter(i -> values[i] < quantile)
                        .mapToDouble(i -> weights[i])
                        .sum())
                .isLessThan(level);
        assertThat(IntStream.range(0, n)
                        .filter(i -> values[i] <= quantile)
                        .mapToDouble(i -> weights[i])
                        .sum())
                .isGreaterThanOrEqualTo(level);
    }

    @Property(tries = 50, seed = "2")
    void resamplingKeepsEachDrawWithinOneOfItsExpectedCount(@ForAll long seed) {
        DrawAnalysis analysis = tilted(normals(60, seed), x -> x < -0.5 ? ZERO : x);
        int[] counts = new int[60];
        for (int index : analysis.resample(500, new Random(seed))) {
            counts[index]++;
        }
        for (int i = 0; i < counts.length; i++) {
            assertThat(Math.abs(counts[i] - 500 * analysis.weights()[i])).isLessThan(1);
        }
    }
}
