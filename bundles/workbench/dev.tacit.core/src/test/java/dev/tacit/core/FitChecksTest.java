package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitChecksTest {
    private static final double[] X =
            IntStream.range(0, 100).mapToDouble(i -> i / 50.0 - 1).toArray();

    @TempDir
    Path folder;

    /** The line 0.5 + x / 2 plus these errors, stated to have an sd of 0.1. */
    private TestWorkbench bench(double[] errors) throws IOException {
        return TestWorkbench.line(
                Files.createTempDirectory(folder, "study"),
                X,
                IntStream.range(0, X.length)
                        .mapToObj(i -> (0.5 + X[i] / 2 + errors[i]) + ",0.1")
                        .collect(Collectors.joining("~", "value,sd~", "")));
    }

    private static List<String> problems(TestWorkbench bench, String... overrides) {
        Summary summary = bench.summary(Stream.concat(Stream.of(overrides), Stream.of("sampler.samples=200"))
                .toArray(String[]::new));
        List<Summary.FitProblem> problems = summary.fitCheck().problems();
        assertThat(summary.warnings())
                .containsAll(problems.stream().map(Summary.FitProblem::warning).toList());
        return problems.stream().map(Summary.FitProblem::kind).toList();
    }

    private static double[] errors(double sd, double correlation, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return DoubleStream.iterate(
                        random.nextGaussian(0, sd),
                        last -> correlation * last
                                + random.nextGaussian(0, sd * Math.sqrt(1 - correlation * correlation)))
                .limit(X.length)
                .toArray();
    }

    @Test
    void aSoundFitPassesUnderEachNoiseThatSuitsIt() throws IOException {
        TestWorkbench bench = bench(errors(0.1, 0, 1));
        assertThat(problems(bench)).isEmpty();
        assertThat(problems(bench, "observations.noise.type=ar1", "observations.estimate_noise=true"))
                .isEmpty();
    }

    @Test
    void correlatedResidualsAreFoundUntilTheNoiseAllowsForThem() throws IOException {
        TestWorkbench bench = bench(errors(0.1, 0.9, 1));
        assertThat(problems(bench, "observations.estimate_noise=true")).containsExactly("correlated");
        assertThat(problems(bench, "observations.noise={ type = 'ar1', correlation = 0.1 }"))
                .contains("correlated");
        assertThat(problems(bench, "observations.noise.type=ar1")).isEmpty();
    }

    @Test
    void anOutlierIsFoundUntilTheNoiseHasHeavyTails() throws IOException {
        double[] errors = errors(0.1, 0, 1);
        errors[40] = 0.7;
        TestWorkbench bench = bench(errors);
        assertThat(problems(bench)).containsExactly("outliers");
        assertThat(problems(bench, "observations.noise.type=student-t")).isEmpty();
        assertThat(bench.summary("observations.noise={ type = 'student-t', dof = 1000 }")
                        .warnings())
                .anyMatch(warning -> warning.contains("lower observations.noise.dof"));
    }

    @Test
    void anOutlierCannotHideBehindTheLevelThatItInflates() throws IOException {
        TestWorkbench bench =
                TestWorkbench.line(folder, Arrays.copyOf(X, 8), "value~0.01~-0.02~0~0.9~0.02~-0.01~0.01~0");
        assertThat(problems(bench, "observations.estimate_noise=true")).containsExactly("outliers");
    }

    @Test
    void fiveReadingsAreTooFewToJudgeOneByTheOthers() throws IOException {
        // The first is 5 times the rms of three others, as Student's t with 3 degrees of freedom is once in 65 times.
        TestWorkbench bench = TestWorkbench.line(folder, new double[] {0, 0, 0, 0, 10}, "value~0.25~0.05~-0.05~0.05~1");
        assertThat(
                        problems(
                                bench,
                                "observations.estimate_noise=true",
                                "prior.parameters=[{ name = 'a', distribution = 'normal', mean = 0, sd = 1e-6 }, { name = 'b', distribution = 'normal', mean = 0, sd = 1 }]"))
                .isEmpty();
    }

    @Test
    void sdsOfTheWrongSizeAreFound() throws IOException {
        assertThat(problems(bench(errors(0.3, 0, 1)))).containsExactly("far-worse");
        assertThat(problems(bench(errors(0.01, 0, 1)))).containsExactly("far-better");
    }

    @Test
    void readingsBeyondABoundedPriorNameTheParameter() throws IOException {
        TestWorkbench bench = bench(errors(0.1, 0, 1));
        assertThat(
                        problems(
                                bench,
                                "prior.parameters=[{ name = 'a', distribution = 'normal', mean = 0, sd = 1 }, { name = 'b', distribution = 'uniform', lower = 0, upper = 0.2 }]"))
                .contains("beyond-prior");
        assertThat(bench.heard).anyMatch(warning -> warning.contains("push b to the upper end"));
    }

    @Test
    void rareCountsPass() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        String counts = Stream.generate(() -> ""
                        + PoissonDistribution.of(0.1)
                                .createSampler(random::nextLong)
                                .sample())
                .limit(100)
                .collect(Collectors.joining("~"));
        assertThat(
                        problems(
                                TestWorkbench.line(folder, new double[100], "value~" + counts),
                                "observations.noise.type=poisson",
                                "prior.parameters=[{ name = 'p', count = 2, distribution = 'uniform', lower = 0, upper = 0.3 }]"))
                .isEmpty();
    }
}
