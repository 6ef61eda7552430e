package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.api.noise.Readings;
import dev.tacit.api.noise.Whitening;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.core.study.ScratchFolder;
import dev.tacit.core.study.WorkScope;
import dev.tacit.io.StudyFile;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The noise models as a study uses them. Reference values are from SciPy's densities, and its quad or a dense grid. */
class NoiseModelsTest {
    private static final String WIDE =
            "prior.parameters=[{ name = \"a\", distribution = \"normal\", mean = 0, sd = 5 }, { name = \"b\", distribution = \"normal\", mean = 0, sd = 2 }]";
    private static final double[] AT = {1, 3, 20, 4};

    @TempDir
    Path folder;

    private static double[] upTo(int count) {
        return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
    }

    private Noise noise(String table, String keys, String estimate) throws IOException {
        TestWorkbench bench = TestWorkbench.line(folder, AT, table);
        OpenOptions options =
                OpenOptions.of("observations.noise={" + keys + "}", "observations.estimate_noise=" + estimate);
        try (ScratchFolder scratch = new ScratchFolder();
                PosteriorEngine engine = new PosteriorEngine(
                        StudyFile.read(bench.study, options.overrides()),
                        new WorkScope(bench.providers, 1, scratch, bench),
                        options,
                        true)) {
            return engine.posterior().noise().orElseThrow();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            type = 'normal'     | false | 2  | 22.5  | -6.541781328493
            type = 'normal'     | true  | 2  | 22.5  | -9.939307832204
            type = 'normal'     | group | 2  | 22.5  | -12.282407867653
            type = 'normal'     | false | <2 | >22.5 | -7.018317120396
            type = 'normal'     | true  | <2 | >22.5 | -8.171197441940
            type = 'normal'     | group | <2 | >22.5 | -10.477219531707
            type = 'student-t'  | false | 2  | 22.5  | -6.152273014505
            type = 'student-t'  | true  | 2  | 22.5  | -9.879854107627
            type = 'student-t'  | group | 2  | 22.5  | -12.396746978530
            type = 'student-t'  | false | <2 | >22.5 | -5.527392447744
            type = 'student-t'  | true  | <2 | >22.5 | -8.019843912692
            type = 'student-t'  | group | <2 | >22.5 | -10.414218060910
            type = 'log-normal' | false | 2  | 22.5  | -8.210929350040
            type = 'log-normal' | true  | 2  | 22.5  | -10.128933890405
            type = 'log-normal' | false | <2 | >22.5 | -3.505636441396
            type = 'log-normal' | true  | <2 | >22.5 | -6.768759395873
            """)
    void independentLikelihoodsMatchQuadrature(
            String keys, String estimate, String second, String third, double expected) throws IOException {
        Noise noise = noise("value,sd,group~1.4,0.5,a~" + second + ",2,a~" + third + ",1,b~3.7,0.3,b", keys, estimate);
        assertThat(noise.logNormaliser() - noise.misfit(AT)).isCloseTo(expected, within(1e-8));
    }

    @Test
    void poissonNeedsNoSd() throws IOException {
        Noise noise = noise("value~0~5~17~4", "type = 'poisson'", "false");
        assertThat(noise.logNormaliser() - noise.misfit(AT)).isCloseTo(-7.504931485029, within(1e-10));
    }

    private static final String SERIES = "value,sd,group,time~1.4,0.5,a,3~2,2,a,0~22.5,1,b,0.5~3.7,0.3,a,1";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            type = 'ar1', correlation = 0.8 | false | -7.924694698652
            type = 'ar1', correlation = 0.8 | true  | -9.808858152414
            type = 'ar1', correlation = 0   | false | -6.541781328493
            type = 'ar1'                    | false | -6.862510677699
            type = 'ar1'                    | true  | -9.884681797641
            """)
    void ar1AtUnevenTimesMatchesTheDenseCovariance(String keys, String estimate, double expected) throws IOException {
        Noise noise = noise(SERIES, keys, estimate);
        assertThat(noise.logNormaliser() - noise.misfit(AT)).isCloseTo(expected, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"name", "x"})
    void ar1KeepsWellsApartWithoutGroups(String column) throws IOException {
        String table = SERIES.replace("group", column).replace(",a,", ",1,").replace(",b,", ",2,");
        Noise noise = noise(table, "type = 'ar1', correlation = 0.8", "false");
        assertThat(noise.logNormaliser() - noise.misfit(AT)).isCloseTo(-7.924694698652, within(1e-7));
    }

    @Test
    void theCorrelationIsDrawnFromItsPosterior() throws IOException {
        Noise noise = noise(SERIES, "type = 'ar1'", "true");
        assertThat(noise.estimate(AT)[1]).isCloseTo(0.4822082948, within(1e-7));
        SplittableRandom random = new SplittableRandom(1);
        double[] draws = DoubleStream.generate(() -> noise.draw(AT, random)[1] - 0.48221)
                .limit(4000)
                .toArray();
        double error = 0.27116 / Math.sqrt(draws.length);
        assertThat(Arrays.stream(draws).average().orElseThrow()).isCloseTo(0, within(4 * error));
        assertThat(Vectors.norm(draws) / Math.sqrt(draws.length)).isCloseTo(0.27116, within(4 * error));
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "random", "metropolis", "nuts", "smc"})
    void readingsBelowALimitCountByTheirChance(String sampler) throws IOException {
        Summary summary = TestWorkbench.line(folder, upTo(8), "value~<2~< 2~2.376~2.998~3.5~4.011~4.937~4.943")
                .summary(WIDE, "observations.sd=0.2", "sampler.type=" + sampler);
        Summary.Quantity slope = summary.parameters().get(1);
        assertThat(slope.mean()).isCloseTo(0.563496, within(4 * slope.mcse()));
        assertThat(slope.sd()).isCloseTo(0.04255, within(4 * 0.04255 / Math.sqrt(summary.ess())));
        if (!Double.isNaN(summary.logEvidence())) {
            assertThat(summary.logEvidence()).isCloseTo(-6.137217, within(4 * summary.logEvidenceMcse()));
        }
        assertThat(summary.fit().get(0).limit()).isEqualTo("<");
        assertThat(summary.fitCheck().passed()).isTrue();
    }

    @Test
    void ar1GivesTheIntervalsOfGeneralisedLeastSquares() throws IOException {
        double[] x = Vectors.scaled(0.01, upTo(200));
        String table = "value~" + "1~".repeat(200);
        Summary summary = TestWorkbench.line(folder, x, table)
                .summary(WIDE, "observations.sd=0.1", "observations.noise={ type = 'ar1', correlation = 0.9 }");
        assertThat(summary.parameters().get(0).laplaceSd()).isCloseTo(0.056, within(5e-4));
        assertThat(summary.parameters().get(1).laplaceSd()).isCloseTo(0.047, within(5e-4));
        assertThat(summary.r()).isCloseTo(1, within(1e-6));
    }

    @Test
    void aWeightIsOneOverTheSdAndZeroLeavesTheRowOut() throws IOException {
        Summary summary = TestWorkbench.line(folder, new double[] {-1, 1}, "value,weight~1,2~99,0~3,2")
                .summary();
        // Each parameter has the precision 1 + 2 * 2^2 = 9.
        assertThat(summary.parameters().get(0).map()).isCloseTo(16 / 9.0, within(1e-5));
        assertThat(summary.parameters().get(1).laplaceSd()).isCloseTo(1 / 3.0, within(1e-6));
        assertThat(summary.warnings()).anyMatch(warning -> warning.contains("line 3: the weight is 0"));
    }

    @Test
    void aPredictionOfNothingMeetsALowerLimitUnderLogNormalNoise() throws IOException {
        Noise noise = noise("value,sd~<0.1,0.2~3,0.2~20,0.2~4,0.2", "type = 'log-normal'", "false");
        double[] at = {0, 3, 20, 4};
        Whitening whitening = noise.whitening(at);
        assertThat(noise.misfit(at)).isZero();
        assertThat(Vectors.norm(whitening.transposeTimes(whitening.residuals())))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            value,sd~1,1~<2,1            | ar1        | false | takes limits: log-normal, normal, student-t
            value~1~<2                   | poisson    | false | takes only exact readings
            value~1~2.5                  | poisson    | false | whole numbers
            value~1~2                    | poisson    | true  | no level to estimate
            value,group~1,a~2,a          | poisson    | group | no level for each group
            value~1~0                    | log-normal | true  | values above 0
            value,sd~<1,1~<2,1           | normal     | true  | limits alone
            value,sd~1,1~2,1             | normal     | group | has no group
            value,weight~1,1~2,-1        | normal     | false | weight is -1
            value,sd,time~1,1,5~2,1,5    | ar1        | false | same time and group
            value,sd,time~1,1,5~2,1,soon | ar1        | false | time is "soon"
            value,sd,group~1,1,a~2,1,b   | ar1        | false | no group has two readings
            """)
    void whatANoiseCannotServeIsRefused(String table, String type, String estimate, String cause) {
        assertThatThrownBy(() -> noise(table, "type = '" + type + "'", estimate))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aNoiseThatDeclaresNothingGetsNoLimits() throws IOException {
        TestWorkbench bench = TestWorkbench.line(folder, upTo(2), "value,sd~1,1~<2,1");
        bench.providers.add(NoiseProvider.class, "old", new NoiseProvider() {
            @Override
            public String description() {
                return "Knows no limits.";
            }

            @Override
            public Noise create(Settings settings, Readings readings, Context context) {
                throw new AssertionError("it was given a limit");
            }
        });
        assertThatThrownBy(() -> bench.open("observations.noise.type=old"))
                .hasMessageContainingAll("line 3", "is a limit");
    }
}
