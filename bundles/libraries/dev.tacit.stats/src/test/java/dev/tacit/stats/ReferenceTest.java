package dev.tacit.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Sampling.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Against R's loo and posterior. reference.R wrote the figures, and says what each column is. */
class ReferenceTest {
    private long state = 1;

    private double normal() {
        state = 48271 * state % Integer.MAX_VALUE;
        return NormalDistribution.of(0, 1).inverseCumulativeProbability((double) state / Integer.MAX_VALUE);
    }

    private static Stream<double[]> rows(String kind) throws IOException {
        try (InputStream in = ReferenceTest.class.getResourceAsStream("/reference.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(kind))
                    .map(line -> Arrays.stream(line.split(" "))
                            .skip(1)
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        }
    }

    static Stream<double[]> weights() throws IOException {
        return rows("weights");
    }

    static Stream<double[]> chains() throws IOException {
        return rows("chains");
    }

    @ParameterizedTest
    @MethodSource("weights")
    void paretoKAndSmoothingMatchLoo(double[] row) {
        int n = (int) row[0];
        double[] z = DoubleStream.generate(this::normal).limit(n).toArray();
        double[] logWeights =
                Arrays.stream(z).map(x -> row[1] * x + row[2] * x * x).toArray();
        DrawAnalysis analysis = DrawAnalysis.of(Kind.WEIGHTED, logWeights, new boolean[n], new int[n], true);
        double largest = Arrays.stream(analysis.weights()).max().orElseThrow();
        assertThat(new double[] {
                    analysis.paretoK().orElseThrow(), analysis.describe(z).mean(), largest
                })
                .containsExactly(Arrays.copyOfRange(row, 3, 6), within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("chains")
    void chainDiagnosticsMatchPosterior(double[] row) {
        Marginal x = describe(row, 0).marginal();
        assertThat(new double[] {x.rhat(), x.ess(), x.essTail(), x.mcse(), x.sd(), x.q05()})
                .containsExactly(Arrays.copyOfRange(row, 6, 12), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 1, true", "0.5, 0, 1, true", "0.3, 2, 1, false", "0.3, 0, 4, false", "0.997, 0, 1, false"})
    void onlyChainsThatMixAreReliable(double autocorrelation, double shift, double scale, boolean reliable) {
        Described run = describe(new double[] {4, 1000, autocorrelation, shift, scale, 0}, 3);
        Verdict verdict = run.analysis().assess(List.of(run.marginal()));
        assertThat(verdict.reliable()).contains(reliable);
        assertThat(verdict.ess()).hasValue(run.marginal().ess());
    }

    @Test
    void chainsThatNeverMoveAreUnreliable() {
        int[] groups = IntStream.range(0, 4000).map(i -> i % 4).toArray();
        DrawAnalysis analysis = DrawAnalysis.of(Kind.CHAINS, new double[4000], new boolean[4000], groups, false);
        for (double[] values :
                List.of(new double[4000], Arrays.stream(groups).asDoubleStream().toArray())) {
            assertThat(analysis.assess(List.of(analysis.describe(values))).reliable())
                    .contains(false);
        }
    }

    private record Described(DrawAnalysis analysis, Marginal marginal) {}

    /** Autoregressive chains that take turns, with the last few draws of the last round missing. */
    private Described describe(double[] row, int missing) {
        int chains = (int) row[0];
        int n = chains * (int) row[1] - missing;
        double[] values = new double[n];
        for (int chain = 0; chain < chains; chain++) {
            double x = 0;
            for (int i = chain; i < n; i += chains) {
                x = row[2] * x + normal();
                double value = chain == 0 ? row[3] + row[4] * x : x;
                values[i] = row[5] > 0 ? Math.floor(value * row[5]) / row[5] : value;
            }
        }
        int[] groups = IntStream.range(0, n).map(i -> i % chains).toArray();
        DrawAnalysis analysis = DrawAnalysis.of(Kind.CHAINS, new double[n], new boolean[n], groups, false);
        return new Described(analysis, analysis.describe(values));
    }
}
