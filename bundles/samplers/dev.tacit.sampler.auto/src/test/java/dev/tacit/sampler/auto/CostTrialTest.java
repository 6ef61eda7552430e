package dev.tacit.sampler.auto;

import static dev.tacit.testkit.SamplerContract.draw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.Settings;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.sampler.linear.LinearSampler;
import dev.tacit.sampler.nuts.NutsSampler;
import dev.tacit.sampler.subspace.SubspaceSampler;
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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            sampling.save(new DataOutputStream(saved));
            sampling = new AutoSampler().start(job);
            sampling.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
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

    /** Its 100 directions cost 100 solves a draw, while the mild bends hardly slow a chain. */
    @Test
    void movesOnToChainsWhereTheRankIsTooDear() {
        int m = 100;
        double[] sd = new double[m];
        Arrays.fill(sd, 0.3);
        Forward forward = new Forward() {
            @Override
            public double[] outputs(double[] theta) {
                return Arrays.stream(theta).map(t -> t + 0.2 * t * t).toArray();
            }

            @Override
            public double[][] jacobian(double[] theta) {
                double[][] rows = new double[m][m];
                for (int i = 0; i < m; i++) {
                    rows[i][i] = 1 + 0.4 * theta[i];
                }
                return rows;
            }
        };
        MemoryTarget target = MemoryTarget.of(m, new double[m], sd, forward);
        SamplingJob job = new SamplingJob(
                target,
                List.of(target.mode(new double[m])),
                Settings.of(Map.of()),
                new SeededRandomness(1),
                job(RIDGE).context());
        Sampling sampling = new AutoSampler().start(job);
        while (sampling.choice().isEmpty()) {
            sampling.next(64);
        }
        assertThat(sampling.choice().orElseThrow().sampler()).isEqualTo("nuts");
        assertThat(sampling.choice().orElseThrow().reason()).contains("subspace does not pay", "in 32 draws");
    }
}
