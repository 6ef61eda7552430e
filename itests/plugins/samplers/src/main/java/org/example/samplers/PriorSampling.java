package org.example.samplers;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** Runs the model at draws from the prior, and weights each by its likelihood. */
class PriorSampling implements Sampling {
    private final SamplingJob job;
    private int drawn;

    PriorSampling(SamplingJob job) {
        this.job = job;
    }

    int drawn() {
        return drawn;
    }

    @Override
    public Kind kind() {
        return Kind.WEIGHTED;
    }

    @Override
    public List<Draw> next(int wanted) {
        double[][] thetas = new double[wanted][];
        for (int i = 0; i < wanted; i++) {
            RandomGenerator random = job.randomness().at(0, drawn++);
            thetas[i] = DoubleStream.generate(random::nextGaussian)
                    .limit(job.target().dimension())
                    .toArray();
        }
        return job.target().values(thetas).stream()
                .map(point -> Draw.weighted(point, -misfit(point)))
                .toList();
    }

    private static double misfit(Evaluation point) {
        return point.value() - Arrays.stream(point.theta()).map(x -> x * x / 2).sum();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(drawn);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        drawn = in.readInt();
    }
}
