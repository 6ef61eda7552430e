package org.example.old;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;

/** Importance sampling from the Laplace approximation, widened by a factor. */
@Component(property = Provider.NAME + "=old-sampler")
public final class WideSampler implements Sampler {
    private static final Setting<Double> WIDTH =
            Setting.positive("width").orElse(1.0).help("The factor on the proposal's standard deviations.");

    @Override
    public String description() {
        return "Weighted draws from a widened Laplace approximation";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(WIDTH);
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new WideSampling(job);
    }

    private static final class WideSampling implements Sampling {
        private final SamplingJob job;
        private final double width;
        private long drawn;

        WideSampling(SamplingJob given) {
            job = new SamplingJob(
                    new CountingTarget(given.target(), count -> drawn += count),
                    given.modes(),
                    given.settings(),
                    given.randomness(),
                    new PrefixingContext(given.context(), "old-sampler: "));
            width = job.settings().get(WIDTH);
            job.context().note(job.target().hasGradient() ? "the model has an adjoint" : "the model has no adjoint");
        }

        @Override
        public Kind kind() {
            return Kind.WEIGHTED;
        }

        @Override
        public List<Draw> next(int wanted) {
            Mode mode = job.mode();
            int dimension = job.target().dimension();
            double[][] thetas = new double[wanted][];
            for (int i = 0; i < wanted; i++) {
                RandomGenerator random = job.randomness().at(0, drawn + i);
                double[] z = new double[dimension];
                Arrays.setAll(z, k -> random.nextGaussian(0, width));
                thetas[i] = mode.at(z);
            }
            double logVolume = dimension * Math.log(width) - mode.precision().logDeterminant() / 2;
            List<Draw> draws = new ArrayList<>();
            for (Evaluation point : job.target().gradients(thetas)) {
                double square = Arrays.stream(mode.whiten(point.theta()))
                        .map(z -> z * z)
                        .sum();
                draws.add(Draw.weighted(point, logVolume + square / (2 * width * width) - point.value()));
            }
            return draws;
        }

        @Override
        public Map<String, Double> figures() {
            return Map.of("drawn", (double) drawn);
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeLong(drawn);
        }

        @Override
        public void restore(DataInput in) throws IOException {
            drawn = in.readLong();
        }
    }
}
