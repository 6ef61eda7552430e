package dev.tacit.mcmc;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.math.Vectors;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.ModeJumps;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds each chain a start of its own, from a widened Laplace approximation and taking the modes in turn. Chains that
 * start apart and have not mixed still differ, which is what R-hat sees. A start that fails, or lies far up a wall that
 * the approximation does not know of, is drawn again nearer to its mode.
 */
final class ChainStarts {
    private static final int ATTEMPTS = 40;
    private static final double RETREAT = 0.75;

    private final SamplingJob job;
    private final DerivativeOrder need;
    private final List<Mode> modes;
    private final @Nullable ChainState[] states;
    private int attempt;

    ChainStarts(SamplingJob job, DerivativeOrder need, ModeJumps jumps, int chains) {
        this.job = job;
        this.need = need;
        this.modes = jumps.modes();
        this.states = new ChainState[chains];
    }

    boolean found() {
        return Arrays.stream(states).allMatch(Objects::nonNull);
    }

    List<ChainState> states() {
        return Arrays.stream(states).map(Objects::requireNonNull).toList();
    }

    /** Runs one batch, and gives its size. */
    int search() {
        if (attempt == ATTEMPTS) {
            throw new StopException("The chains cannot start, because the model fails at every point tried near the"
                    + " MAP. Run check on the study to see why.");
        }
        int dimension = job.target().dimension();
        double spread = (1 + 1 / Math.sqrt(dimension)) * Math.pow(RETREAT, attempt);
        int[] open = IntStream.range(0, states.length)
                .filter(chain -> states[chain] == null)
                .toArray();
        double[][] thetas = new double[open.length][];
        for (int k = 0; k < open.length; k++) {
            RandomGenerator random = job.randomness().at(states.length + open[k], attempt);
            thetas[k] = mode(open[k]).at(Vectors.scaled(spread, Vectors.gaussian(dimension, random)));
        }
        List<ChainState> reached = need.evaluate(job.target(), thetas);
        // A Gaussian posterior rises by m / 2 on average. A noisy model may never come that low, so patience runs out.
        double highest = attempt < ATTEMPTS / 2 ? dimension + 6 : Double.MAX_VALUE;
        for (int k = 0; k < open.length; k++) {
            if (reached.get(k).value() - mode(open[k]).objective() <= highest) {
                states[open[k]] = reached.get(k);
            }
        }
        attempt++;
        return open.length;
    }

    private Mode mode(int chain) {
        return modes.get(chain % modes.size());
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(attempt);
        for (ChainState state : states) {
            out.writeBoolean(state != null);
            if (state != null) {
                state.save(out, need);
            }
        }
    }

    void restore(DataInput in) throws IOException {
        attempt = in.readInt();
        for (int chain = 0; chain < states.length; chain++) {
            states[chain] = in.readBoolean() ? ChainState.read(in) : null;
        }
    }
}
