package dev.tacit.sampler.auto;

import static dev.tacit.testkit.SamplerContract.draw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Settings;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.hessian.GaussNewtonHessian;
import dev.tacit.optimizer.bfgs.Bfgs;
import dev.tacit.optimizer.gaussnewton.GaussNewton;
import dev.tacit.sampler.linear.LinearSampler;
import dev.tacit.sampler.nuts.NutsSampler;
import dev.tacit.sampler.subspace.SubspaceSampler;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.Marginal;
import dev.tacit.testkit.Forward;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTarget;
import dev.tacit.testkit.SeededRandomness;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CostTrialTest {
    private static final int DIMENSION = 21;
    private static final Forward RIDGE = t -> new double[] {t[1] - t[0] * t[0]};

    private static SamplingJob job(Forward forward) {
        MemoryTarget target = MemoryTarget.of(DIMENSION, new double[1], new double[] {0.02}, forward);
        MemoryContext context = new MemoryContext();
        context.with(Sampler.class, "linear", new LinearSampler());
        context.with(Sampler.class, "nuts", new NutsSampler());
        context.with(Sampler.class, "subspace", new SubspaceSampler());
        return new SamplingJob(
                target,
                List.of(target.mode(new double[DIMENSION])),
                Settings.of(Map.of()),
                new SeededRandomness(1),
                context);
    }

    private static List<Double> logWeights(List<Draw> draws) {
        return draws.stream().limit(600).map(Draw::logWeight).toList();
    }

    @Test
    void keepsTheDrawsOfACheapMapAndResumesAnywhereInItsTrial() throws IOException {
        SamplingJob job = job(t -> new double[] {t[1] - 0.2 * t[0] * t[0]});
        Sampling sampling = new AutoSampler().start(job);
        List<Draw> drawn = new ArrayList<>();
        while (drawn.size() < 600) {
            drawn.addAll(sampling.next(50));
            sampling = resumed(sampling, job);
        }
        assertThat(sampling.choice().orElseThrow().sampler()).isEqualTo("subspace");
        assertThat(logWeights(drawn)).isEqualTo(logWeights(draw(new SubspaceSampler().start(job), 600)));
        Sampling inOneGo = new AutoSampler().start(job);
        draw(inOneGo, 600);
        assertThat(inOneGo.choice()).isEqualTo(sampling.choice());
    }

    /** Where theta_1 is beyond 1, which is a third of the draws, the model fails before the ridge is reached. */
    @Test
    void movesOnToChainsWhereTheMapDoubtsItself() {
        Sampling sampling = new AutoSampler().start(job(t -> t[1] > 1 ? new double[] {Double.NaN} : RIDGE.outputs(t)));
        while (sampling.choice().isEmpty()) {
            assertThat(sampling.next(64)).isEmpty();
        }
        assertThat(sampling.choice().orElseThrow().sampler()).isEqualTo("nuts");
        assertThat(sampling.choice().orElseThrow().reason()).contains("subspace does not pay", "doubts");
    }

    /** A draw takes at least a run to find its root, one at the root, and an adjoint. */
    @Test
    void refusesAMapThatCostsMoreThanChainsWould() {
        SamplingJob job = job(RIDGE);
        Sampling sampling = new SubspaceSampler().start(job);
        CostTrial trial = new CostTrial(SamplerOffer.best(job).orElseThrow(), "", 0.45);
        Optional<CostTrial.Outcome> outcome = Optional.empty();
        while (outcome.isEmpty()) {
            outcome = trial.advance(sampling, job.target(), 64);
        }
        assertThat(outcome.get().kept()).isFalse();
        assertThat(trial.draws()).hasSize(32);
    }

    /** Each mode alone is near Gaussian, and too narrow for a probe of the prior to hit. */
    @Test
    void findsASecondModeBeforeItTrustsTheLinearMap() throws IOException {
        MemoryTarget target = MemoryTarget.of(
                DIMENSION, new double[] {1}, new double[] {0.002}, t -> new double[] {(t[0] + 0.5) * (t[0] + 0.5)});
        MemoryContext context = new MemoryContext()
                .with(Sampler.class, "linear", new LinearSampler())
                .with(Optimizer.class, "bfgs", new Bfgs())
                .with(Optimizer.class, "gauss-newton", new GaussNewton())
                .with(Hessian.class, "gauss-newton", new GaussNewtonHessian());
        SamplingJob job = new SamplingJob(
                target,
                List.of(target.mode(new double[DIMENSION])),
                Settings.of(Map.of()),
                new SeededRandomness(1),
                context);
        Sampling sampling = new AutoSampler().start(job);
        List<Draw> drawn = new ArrayList<>();
        while (drawn.size() < 600) {
            drawn.addAll(sampling.next(100));
            sampling = resumed(sampling, job);
        }
        assertThat(logWeights(drawn)).isEqualTo(logWeights(draw(new AutoSampler().start(job), 600)));
        // The modes at 0.5 and -1.5 are equally wide, so their masses are as the prior's densities.
        double share = 1 / (1 + Math.E);
        Marginal far = DrawAnalysis.of(sampling.kind(), drawn)
                .describe(drawn.stream()
                        .mapToDouble(draw -> draw.point().theta()[0] < -0.5 ? 1 : 0)
                        .toArray());
        assertThat(far.mean()).isCloseTo(share, within(5 * Math.sqrt(share * (1 - share) / drawn.size())));
    }

    /** Near a budget the trial decides by the solves that are left. */
    @Test
    void theSolvesAtEachLookDoNotDependOnTheCalls() {
        assertThat(solvesAtLooks(100)).isEqualTo(solvesAtLooks(7));
    }

    private static List<Double> solvesAtLooks(int wanted) {
        SamplingJob job = job(t -> new double[] {t[1] + t[1] * t[1] * t[1] - 0.2 * t[0] * t[0]});
        Sampling sampling = new SubspaceSampler().start(job);
        List<Double> solves = new ArrayList<>();
        int count = 0;
        for (int look : new int[] {32, 128, 256, 512}) {
            while (count < look) {
                count += sampling.next(Math.min(wanted, look - count)).size();
            }
            solves.add(job.target().solves());
        }
        return solves;
    }

    private static Sampling resumed(Sampling sampling, SamplingJob job) throws IOException {
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        sampling.save(new DataOutputStream(saved));
        Sampling next = new AutoSampler().start(job);
        next.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        return next;
    }
}
