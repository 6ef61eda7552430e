package dev.tacit.maps;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.sampling.ModeMixture;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** A run of a map, which turns each deviate into a draw. */
public abstract class MapSampling implements Sampling {
    protected final Target target;
    protected final ModeMixture mixture;
    private final boolean qmc;
    private final Deviates deviates;
    private long drawn;

    /** For a sampler that declares {@link Deviates#QMC}. */
    protected MapSampling(SamplingJob job) {
        this(job, job.settings().get(Deviates.QMC));
    }

    protected MapSampling(SamplingJob job, boolean qmc) {
        target = job.target();
        mixture = ModeMixture.laplace(job.modes());
        this.qmc = qmc;
        deviates = qmc ? Deviates.sobol(mixture, job.randomness()) : Deviates.independent(mixture, job.randomness(), 0);
    }

    /** The draws of each deviate in turn. */
    protected abstract List<Draw> map(List<Deviate> batch);

    /** F at mu + lambda xi for each deviate. */
    protected final List<Evaluation> values(List<Deviate> batch, double lambda) {
        return target.values(batch.stream().map(deviate -> deviate.at(lambda)).toArray(double[][]::new));
    }

    /** How many deviates came before the batch in hand. */
    protected final long drawn() {
        return drawn;
    }

    @Override
    public Kind kind() {
        return qmc ? Kind.REPLICATED : Kind.WEIGHTED;
    }

    @Override
    public final List<Draw> next(int wanted) {
        List<Deviate> batch = deviates.from(drawn, Math.max(wanted, 1));
        List<Draw> draws = map(batch);
        drawn += batch.size();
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
