package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.Sampling.Kind;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Summary;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run to an effective sample size spends little on draws that can never be trusted. */
class DoubtedRunTest {
    @TempDir
    Path folder;

    /** Draws from the prior, weighted by the likelihood. */
    private record FromPrior(List<String> own) implements Sampler {
        @Override
        public String description() {
            return "The prior.";
        }

        @Override
        public Sampling start(SamplingJob job) {
            return new Sampling() {
                private long drawn;

                @Override
                public Kind kind() {
                    return Kind.WEIGHTED;
                }

                @Override
                public List<Draw> next(int count) {
                    double[][] thetas = Stream.generate(
                                    () -> Vectors.gaussian(1, job.randomness().at(0, drawn++)))
                            .limit(count)
                            .toArray(double[][]::new);
                    return job.target().values(thetas).stream()
                            .map(point -> Draw.weighted(point, Math.pow(point.theta()[0], 2) / 2 - point.value()))
                            .toList();
                }

                @Override
                public List<String> doubts() {
                    return own;
                }

                @Override
                public void save(DataOutput out) throws IOException {
                    out.writeLong(drawn);
                }

                @Override
                public void restore(DataInput in) throws IOException {
                    drawn = in.readLong();
                }
            };
        }
    }

    /** A reading of 0 with an sd of 0.02 gives R = 1 / (0.02 sqrt 2) = 35, so 200 effective draws take about 7,000. */
    @Test
    void aDoubtedMapEndsLongBeforeItsEffectiveSize() throws IOException {
        TestWorkbench bench = new TestWorkbench(folder, ToyModel.linear(new double[][] {{1}}), 1, 0.02, 0);
        bench.providers.add(Sampler.class, "sure", new FromPrior(List.of()));
        bench.providers.add(Sampler.class, "unsure", new FromPrior(List.of("It has not settled.")));

        assertThat(bench.summary("sampler.type=sure", "sampler.ess=200").ess()).isGreaterThanOrEqualTo(200);
        Summary doubted = bench.summary("sampler.type=unsure", "sampler.ess=200");
        assertThat(doubted.samples()).isEqualTo(800);
        assertThat(doubted.reliable()).isFalse();
        assertThat(doubted.warnings()).anyMatch(warning -> warning.contains("more would not cure"));
    }
}
