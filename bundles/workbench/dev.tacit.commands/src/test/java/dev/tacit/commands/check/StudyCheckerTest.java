package dev.tacit.commands.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.inference.ExpectedSolves;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.commands.ToyStudy;
import dev.tacit.core.Study;
import dev.tacit.core.study.ListedProviders;
import dev.tacit.core.study.Listener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCheckerTest {
    @Test
    void checkPassesRightDerivativesAndFailsWrongOnes(@TempDir Path folder) throws IOException {
        ToyStudy toy = ToyStudy.curved(folder);
        assertThat(failedChecks(toy)).isEmpty();
        toy.jacobian = x -> new double[][] {{1, 0.2 * x[1]}, {0, 1}};
        assertThat(failedChecks(toy)).containsExactly("tangent", "adjoint");
        toy.abilities = Set.of();
        assertThat(failedChecks(toy)).isEmpty();
        toy.function = x -> new double[] {Math.rint(x[0] * 10), Math.rint(x[1] * 10)};
        assertThat(failedChecks(toy, "optimizer.step=1e-3")).containsExactly("finite differences");
        AtomicLong calls = new AtomicLong();
        toy.function = x -> new double[] {x[0], calls.incrementAndGet()};
        assertThat(failedChecks(toy)).contains("repeatability");
    }

    private static List<String> failedChecks(ToyStudy toy, String... overrides) {
        try (Study study = toy.open(overrides)) {
            return StudyChecker.check(study, Listener.SILENT).findings().stream()
                    .filter(finding -> finding.verdict() == CheckReport.Grade.FAILED)
                    .map(CheckReport.Finding::test)
                    .toList();
        }
    }

    @Test
    void checkSaysWhichWayAStatedStepShouldGoAndNamesADeafParameter(@TempDir Path folder) throws IOException {
        ToyStudy toy = ToyStudy.curved(folder);
        toy.abilities = Set.of();
        toy.function = x -> new double[] {Math.sin(3000 * x[0]), 1};
        assertThat(details(toy, "optimizer.step=1e-3")).contains("Lower optimizer.step", "p2 has no effect");
        toy.function = x -> new double[] {Math.rint(x[0] * 1000), Math.rint(x[1] * 1000)};
        assertThat(details(toy, "optimizer.step=1e-5"))
                .contains("raise optimizer.step")
                .doesNotContain("no effect");
    }

    @Test
    void parametersOfANarrowPeakAreNotCalledDeaf(@TempDir Path folder) throws IOException {
        ToyStudy toy = ToyStudy.curved(folder);
        toy.abilities = Set.of();
        toy.function = x -> new double[] {(2 + x[0]) * Math.exp(-1e9 * x[1] * x[1]), 1};

        assertThat(details(toy, "sampler.samples=10")).doesNotContain("no effect");
    }

    private static String details(ToyStudy toy, String override) {
        try (Study study = toy.open(override)) {
            return StudyChecker.check(study, Listener.SILENT).findings().toString();
        }
    }

    @Test
    void theCostIsWhatTheSamplerExpectsWithNoSearchUnlessItNeedsModes(@TempDir Path folder) throws IOException {
        ToyStudy toy = ToyStudy.curved(folder);
        ((ListedProviders) toy.workbench.providers()).add(Sampler.class, "frank", new FrankSampler(1.5));

        CheckReport report = report(toy, "sampler.type=frank", "sampler.ess=400");

        assertThat(report.sampler()).isEqualTo("another");
        assertThat(report.solves()).isEqualTo(300 + 1.5 * 400);
        assertThat(report(toy, "sampler.type=frank").solves()).isEqualTo(300 + 2000);
        assertThat(report(toy, "sampler.type=frank", "sampler.max_solves=500").solves())
                .isEqualTo(500);
        CheckReport linear = report(toy);
        assertThat(linear.sampler()).isEqualTo("linear");
        assertThat(linear.solves()).isGreaterThan(2000);
    }

    @Test
    void aRoughModelPassesWhereTheSamplerTakesNoSlopes(@TempDir Path folder) throws IOException {
        ToyStudy toy = ToyStudy.curved(folder);
        ((ListedProviders) toy.workbench.providers()).add(Sampler.class, "frank", new FrankSampler(0));
        toy.abilities = Set.of();
        toy.function = x -> new double[] {Math.rint(x[0] * 10), Math.rint(x[1] * 10)};
        assertThat(failedChecks(toy, "optimizer.step=1e-3", "sampler.type=frank"))
                .isEmpty();
    }

    private static CheckReport report(ToyStudy toy, String... overrides) {
        try (Study study = toy.open(overrides)) {
            return StudyChecker.check(study, Listener.SILENT);
        }
    }

    private record FrankSampler(double perDraw) implements Sampler {
        @Override
        public String description() {
            return "States its cost.";
        }

        @Override
        public Set<Need> needs(SamplingJob job) {
            return Set.of();
        }

        @Override
        public ExpectedSolves expectedSolves(SamplingJob job) {
            return new ExpectedSolves(300, perDraw, Optional.of("another"));
        }

        @Override
        public Sampling start(SamplingJob job) {
            throw new AssertionError("check draws nothing");
        }
    }
}
