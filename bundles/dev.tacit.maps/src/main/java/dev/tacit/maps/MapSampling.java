package dev.tacit.maps;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** A run of a map, which turns each deviate into one draw. */
public abstract class MapSampling implements Sampling {
    protected final Target target;
    protected final Mixture mixture;
    private final boolean qmc;
    private final Deviates deviates;
    private long drawn;

    protected MapSampling(SamplingJob job) {
        target = job.target();
        mixture = new Mixture(job.modes());
        qmc = job.settings().get(Deviates.QMC);
        deviates = qmc ? Deviates.sobol(mixture, job.randomness()) : Deviates.independent(mixture, job.randomness(), 0);
    }

    /** One draw for each deviate, in order. */
    protected abstract List<Draw> map(List<Deviate> batch);

    /** F at mu + lambda xi for each deviate. */
    protected final List<Evaluation> values(List<Deviate> batch, double lambda) {
        return target.values(batch.stream().map(deviate -> deviate.at(lambda)).toArray(double[][]::new));
    }

    protected final long drawn() {
        return drawn;
    }

    @Override
    public Kind kind() {
        return qmc ? Kind.REPLICATED : Kind.WEIGHTED;
    }

    @Override
    public final List<Draw> next(int wanted) {
        List<Draw> draws = map(deviates.from(drawn, Math.max(wanted, 1)));
        drawn += draws.size();
        return draws;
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
