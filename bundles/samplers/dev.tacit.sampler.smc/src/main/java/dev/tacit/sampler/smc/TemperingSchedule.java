package dev.tacit.sampler.smc;

import dev.tacit.math.Logs;
import dev.tacit.mcmc.WalkerPool;
import dev.tacit.sampling.StateCodec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The stages from the start to the posterior. A pilot population adapts them, and the rest follow them unchanged. A
 * population that adapted to itself would be biased, and no number of populations would average that away.
 */
final class TemperingSchedule {
    /** The share of the effective sample size that survives each rise in beta. */
    private static final double SURVIVING = 0.6;

    private static final double LEAST_BETA = 1e-8;
    private static final double LEAST_GROWTH = 1.02;
    private static final int BISECTIONS = 40;

    /** Enough moves leave a particle with a correlation of about exp(-1.5) with where it was. */
    private static final double FORGETTING = 1.5;

    private static final int MOST_MOVES = 200;

    private final List<Stage> stages = new ArrayList<>();

    /** The mobility is one minus the correlation of a particle before and after a move. */
    private record Stage(double beta, double mobility, byte[] tuning) {}

    /** The next beta, for particles at this one with the log weights Q - F. */
    static double nextBeta(double beta, double[] logWeights) {
        double[] alive = Arrays.stream(logWeights).filter(Double::isFinite).toArray();
        if (surviving(alive, 1 - beta) >= SURVIVING) {
            return 1;
        }
        double low = Math.min(1, Math.max(LEAST_BETA, beta * LEAST_GROWTH));
        double high = 1;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = Math.sqrt(low * high);
            if (surviving(alive, middle - beta) >= SURVIVING) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static double surviving(double[] logWeights, double rise) {
        double[] shares =
                Logs.shares(Arrays.stream(logWeights).map(log -> rise * log).toArray());
        return 1
                / (shares.length
                        * Arrays.stream(shares).map(share -> share * share).sum());
    }

    /**
     * The most stages from the Laplace approximation before the pilot begins again from the prior. Weights cannot find mass far
     * outside their start, as in the arms of a narrow curved ridge, and the way from the prior only ever narrows. With few
     * parameters it is short, too. With many, the stages come from many small departures, which moves put right.
     */
    static int patience(int dimension) {
        return dimension <= 5 ? 1 : dimension <= 20 ? 2 : Integer.MAX_VALUE;
    }

    static int movesFor(double mobility) {
        return (int) Math.min(
                MOST_MOVES, Math.ceil(-FORGETTING / Math.log1p(-Math.max(1e-6, Math.min(mobility, 0.9)))));
    }

    /** Keeps the pool's tuning for the next stage. */
    void add(double beta, double mobility, WalkerPool pool) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            pool.saveTuning(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        stages.add(new Stage(beta, mobility, bytes.toByteArray()));
    }

    void tune(int stage, WalkerPool pool) {
        try {
            pool.restoreTuning(new DataInputStream(
                    new ByteArrayInputStream(stages.get(stage).tuning())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void clear() {
        stages.clear();
    }

    int size() {
        return stages.size();
    }

    double beta(int stage) {
        return stages.get(stage).beta();
    }

    int moves(int stage) {
        return movesFor(stages.get(stage).mobility());
    }

    /** Whether at some stage even the most moves leave particles nearly where they were. */
    boolean sluggish() {
        return stages.stream().anyMatch(stage -> stage.mobility() * MOST_MOVES < FORGETTING / 4);
    }

    void save(DataOutput out) throws IOException {
        StateCodec.writeList(out, stages, stage -> {
            out.writeDouble(stage.beta());
            out.writeDouble(stage.mobility());
            StateCodec.write(out, stage.tuning());
        });
    }

    void restore(DataInput in) throws IOException {
        stages.clear();
        stages.addAll(StateCodec.list(in, () -> new Stage(in.readDouble(), in.readDouble(), StateCodec.bytes(in))));
    }
}
