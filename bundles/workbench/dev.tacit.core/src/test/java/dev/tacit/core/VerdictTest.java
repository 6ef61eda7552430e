package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.model.Model;
import dev.tacit.core.run.RunOutcome;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run is right or says that it is not. The right values are from quadrature. */
class VerdictTest {
    @TempDir
    Path folder;

    private static String type(String sampler) {
        return "sampler.type=\"" + sampler + "\"";
    }

    private static void assertRightOrFlagged(Summary summary, int parameter, double mean) {
        Summary.Quantity found = summary.parameters().get(parameter);
        if (!Boolean.FALSE.equals(summary.reliable())) {
            assertThat(found.mean()).isCloseTo(mean, within(3.5 * found.mcse()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcn", "linear", "metropolis", "nuts", "smc"})
    void aCurvedRidgeAndAThinArmAreFoundOrFlagged(String sampler) throws IOException {
        for (int seed = 1; seed <= 2; seed++) {
            String[] run = {type(sampler), "sampler.seed=" + seed, "sampler.ess=400", "sampler.max_solves=6000"};
            assertRightOrFlagged(
                    FormulaCase.CURVED_RIDGE
                            .bench(folder.resolve("ridge" + seed))
                            .summary(run),
                    0,
                    40.7);
            assertRightOrFlagged(
                    FormulaCase.RIDGE_ARM.bench(folder.resolve("arm" + seed)).summary(run), 0, 4.623);
        }
    }

    @Test
    void chainsThatHaveMixedWithoutAnArmAreToldWhereItIsAndWhatToTry() throws IOException {
        Summary summary = FormulaCase.RIDGE_ARM
                .bench(folder)
                .summary(type("pcn"), "sampler.samples=4000", "sampler.max_solves=6000");

        assertThat(summary.reliable()).isFalse();
        assertThat(summary.reasons().get(0))
                .contains("lower tail of p1", "try the sampler")
                .doesNotContain("pcn");
    }

    @Test
    void aFrequencyThatTheSearchMissedIsFoundAndTheDrawsAreFlagged() throws IOException {
        Summary summary = FormulaCase.FREQUENCY
                .bench(folder)
                .summary(
                        type("linear"),
                        "optimizer.starts=1",
                        "observations.estimate_noise=true",
                        "sampler.samples=1280");

        assertThat(summary.reliable()).isFalse();
        assertThat(summary.reasons().get(0)).contains("p1 = 2.3", "optimizer.starts");
    }

    /** The likelihood is 1 / sqrt(1 + (a / 0.01)^2), and the posterior sd 0.432 where Laplace's is 0.01. */
    @Test
    void aHeavyTailThatNoDrawReachesIsFlagged() throws IOException {
        ToyModel model = new ToyModel(a -> new double[] {-Math.log1p(1e4 * a[0] * a[0]) / 2}, a -> new double[0][]);
        model.abilities = Set.of();
        model.output = Model.Output.LOG_LIKELIHOOD;
        TestWorkbench bench = new TestWorkbench(folder, model, 1, 1);

        for (int seed = 1; seed <= 5; seed++) {
            assertThat(bench.summary("sampler.samples=500", "sampler.seed=" + seed)
                            .reliable())
                    .isFalse();
        }
    }

    @Test
    void anObjectiveThatRoundingSwampsIsFlagged() throws IOException {
        TestWorkbench bench = new TestWorkbench(folder, ToyModel.linear(new double[][] {{1}, {0}}), 1, 0.3, 0.5, 3e30);
        Summary summary = bench.summary();

        assertThat(summary.reliable()).isFalse();
        assertThat(summary.reasons().get(0)).contains("rounding");
    }

    @Test
    void shortRunsOfASkewedPosteriorStateHonestErrorsAndTheWorstParameterHasItsSize() throws IOException {
        TestWorkbench bench = FormulaCase.SKEWED_RATE.bench(folder);
        for (int seed = 1; seed <= 20; seed++) {
            Summary summary = bench.summary(type("linear"), "sampler.ess=400", "sampler.seed=" + seed);

            assertRightOrFlagged(summary, 1, 0.604);
            assertThat(summary.parameters()).allMatch(parameter -> parameter.ess() >= 400);
            assertThat(summary.ess()).isCloseTo(summary.samples() / summary.r(), within(1e-6));
        }
    }

    @Test
    void gaussianPosteriorsPassTheAudit() throws IOException {
        TestWorkbench bench =
                new TestWorkbench(folder, ToyModel.linear(new double[][] {{1, 1, 0}, {0, 0.1, 5}}), 3, 0.1, 0.5, 1);
        for (int seed = 1; seed <= 10; seed++) {
            Summary summary = bench.summary("sampler.samples=200", "sampler.seed=" + seed);

            assertThat(summary.reliable()).isTrue();
            assertThat(summary.diagnostics().get("audit_solves")).isPositive();
        }
    }

    @Test
    void theAuditIsCountedAndPaidOnce() throws IOException {
        ToyModel model = FormulaCase.SKEWED_RATE.model();
        TestWorkbench bench = FormulaCase.SKEWED_RATE.bench(folder, model);
        RunOutcome first = bench.run(type("linear"), "sampler.samples=1000");
        double audit = first.summary().diagnostics().get("audit_solves");
        assertThat(first.summary().solves().sample()).isEqualTo(1000 + audit);

        long before = model.solves.get();
        Summary longer = bench.resume(first.folder(), "sampler.samples=1500").summary();
        assertThat(longer.solves().sample()).isEqualTo(1500 + audit);
        // One more run checks that the model is the same.
        assertThat(model.solves.get() - before).isEqualTo(501);
    }

    @Test
    void anEffectiveSizeThatCannotBeEstimatedIsUnknown() throws IOException {
        Summary summary = FormulaCase.SKEWED_RATE.bench(folder).summary(type("pcn"), "sampler.samples=32");

        assertThat(summary.ess()).isNaN();
        assertThat(summary.reliable()).isFalse();
    }

    @Test
    void aMapOnAPlateauGivesWayToTheOneThatSamplingFinds() throws IOException {
        Summary summary =
                FormulaCase.PLATEAU.bench(folder).summary(type("pcn"), "optimizer.starts=1", "sampler.samples=4000");

        // The posterior is near Gaussian, so its mode is well within an sd of its mean.
        assertThat(summary.parameters().get(0).map()).isCloseTo(2.913e-6, within(6.7e-8));
        assertThat(summary.warnings()).noneMatch(warning -> warning.contains("fit"));
        assertRightOrFlagged(summary, 0, 2.913e-6);
    }
}
