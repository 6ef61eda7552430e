package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.inference.Sampler;
import dev.tacit.core.run.RunOutcome;
import dev.tacit.sampler.pcn.PcnSampler;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A budget binds to within a batch, and buys draws or says what would. */
class SamplingBudgetTest {
    /** Sixteen gradients by differences in three parameters. */
    private static final int BATCH = 16 * 7;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"pcn, 5000", "nuts, 20000", "smc, 5000", "auto, 5000", "metropolis, 2000"})
    void warmUpOnABentRidgeLeavesSolvesForDraws(String sampler, int budget) throws IOException {
        Summary summary = FormulaCase.BENT_SUM
                .bench(folder)
                .summary("sampler.type=\"" + sampler + "\"", "sampler.ess=400", "sampler.max_solves=" + budget);

        assertThat(summary.samples()).isPositive();
        assertThat(summary.solves().total()).isLessThanOrEqualTo(budget + BATCH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "linear", "pcn", "smc"})
    void threeHundredRunsOnThreeParametersGiveDraws(String sampler) throws IOException {
        ToyModel model = ToyModel.linear(new double[][] {{1, 1, 0}, {0, 1, 2}});
        TestWorkbench bench = new TestWorkbench(folder, model, 3, 0.5, 0.5, 1);
        bench.providers.add(Sampler.class, "pcn", new PcnSampler());
        model.abilities = Set.of();
        Summary summary =
                bench.summary("sampler.type=\"" + sampler + "\"", "optimizer.starts=1", "sampler.max_solves=300");

        assertThat(summary.samples()).isPositive();
        assertThat(model.solves.get()).isBetween(300L, 316L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nuts", "smc"})
    void aBudgetThatBuysNoDrawIsKeptAndTheStatedRiseBuysSome(String sampler) throws IOException {
        TestWorkbench bench = new TestWorkbench(folder, ToyModel.linear(new double[][] {{1, 1, 0}}), 3, 0.5, 1);
        RunOutcome refused =
                bench.run("sampler.type=\"" + sampler + "\"", "optimizer.starts=1", "sampler.max_solves=120");
        Matcher rise = Pattern.compile("raise max_solves by at least (\\d+)")
                .matcher(refused.summary().reasons().toString());

        assertThat(refused.summary().solves().sample()).isZero();
        assertThat(rise.find()).isTrue();
        Summary resumed = bench.resume(
                        refused.folder(), "sampler.max_solves=" + (120 + Integer.parseInt(rise.group(1))))
                .summary();
        assertThat(resumed.samples()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcn", "smc"})
    void aSamplerThatWasFittedToABudgetResumesWithTheSameDraws(String sampler) throws IOException {
        TestWorkbench bench = FormulaCase.SKEWED_RATE.bench(folder);
        String type = "sampler.type=\"" + sampler + "\"";
        RunOutcome whole = bench.run(type, "optimizer.starts=1", "sampler.max_solves=800", "sampler.samples=30");
        RunOutcome cut = bench.run(type, "optimizer.starts=1", "sampler.max_solves=800", "sampler.samples=8");
        bench.resume(cut.folder(), "sampler.samples=30");

        assertThat(bench.draws(cut.folder())).hasSize(30).isEqualTo(bench.draws(whole.folder()));
    }
}
