package dev.tacit.mcmc.kernel;

import dev.tacit.api.inference.Mode;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.random.RandomGenerator;

/** A transition that is reversible with respect to the target. It holds no state: the driver keeps what is tuned. */
public interface Kernel {
    Traits traits();

    /** The names of its moves' own {@link Move#statistics}. */
    default List<String> statistics() {
        return List.of();
    }

    /** The step size from which tuning starts. */
    double firstStep(Mode mode);

    /**
     * Starts a transition.
     *
     * @param frame the Laplace approximation, or what warm-up has made of it
     * @param width the posterior's greatest sd in the frame's whitened coordinates, or 0 where it is not known
     */
    Move begin(ChainState from, Mode frame, double step, double width, RandomGenerator random);

    /** Reads what {@link Move#save} wrote. */
    default Move resume(DataInput in, Mode frame) throws IOException {
        throw new IOException("this kernel's moves take one batch, so none can have been saved");
    }

    /**
     * How a kernel is run and tuned.
     *
     * @param acceptance the mean acceptance probability that the step size is tuned to
     * @param refits whether warm-up fits the frame to the draws
     */
    record Traits(DerivativeOrder need, double acceptance, double longestStep, boolean refits) {}
}
