package dev.tacit.mcmc;

import dev.tacit.api.Context;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.kernel.ModeJumps;
import dev.tacit.mcmc.kernel.Transition;
import dev.tacit.mcmc.nuts.NoUTurn;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What happened to the moves after warm-up, and what of it is a reason for doubt. */
public final class MoveStatistics {
    private static final double DIVERGENT_SHARE = 0.01;
    private static final double FAILED_SHARE = 0.01;
    private static final double MODE_SHARE = 0.02;
    private static final int CROSSINGS = 20;

    private enum Count {
        POINTS,
        FAILED,
        STEPS,
        ACCEPTANCE,
        DIVERGED,
        CUT
    }

    private final ModeJumps jumps;
    private double[] counts = new double[Count.values().length];
    private double[] visits;
    private double[] crossings;

    MoveStatistics(ModeJumps jumps) {
        this.jumps = jumps;
        this.visits = new double[jumps.count()];
        this.crossings = new double[jumps.count()];
    }

    void point(Evaluation point, boolean jump) {
        if (!jump) {
            add(Count.POINTS, 1);
            add(Count.FAILED, point.failed() ? 1 : 0);
        }
    }

    void move(Evaluation from, Evaluation to, Transition step, boolean jump) {
        int left = jumps.nearest(from.theta());
        int entered = jumps.nearest(to.theta());
        if (left != entered) {
            crossings[left]++;
            crossings[entered]++;
        }
        if (!jump) {
            visits[entered]++;
            add(Count.STEPS, 1);
            add(Count.ACCEPTANCE, step.acceptance());
            add(Count.DIVERGED, step.ending() == Transition.Ending.DIVERGED ? 1 : 0);
            add(Count.CUT, step.ending() == Transition.Ending.CUT ? 1 : 0);
        }
    }

    private void add(Count count, double amount) {
        counts[count.ordinal()] += amount;
    }

    private double get(Count count) {
        return counts[count.ordinal()];
    }

    /** Empty before the first step. */
    public Map<String, Double> figures(Kernel kernel) {
        Map<String, Double> figures = new LinkedHashMap<>();
        if (get(Count.STEPS) == 0) {
            return figures;
        }
        figures.put("acceptance", get(Count.ACCEPTANCE) / get(Count.STEPS));
        figures.put("failed_proposals", get(Count.FAILED));
        if (kernel instanceof NoUTurn) {
            figures.put("divergences", get(Count.DIVERGED));
            figures.put("leapfrog_steps", get(Count.POINTS) / get(Count.STEPS));
            figures.put("at_max_depth", get(Count.CUT));
        }
        if (jumps.count() > 1) {
            figures.put("mode_crossings", Arrays.stream(crossings).sum() / 2);
        }
        return figures;
    }

    /** Warns, in words that do not change as the run goes on, once the model has failed at many proposals. */
    public void warnOfFailures(Context context) {
        if (get(Count.FAILED) > 10 + FAILED_SHARE * get(Count.POINTS)) {
            context.warn("The model failed at over 1% of the proposed points. The posterior leaves such points out, so"
                    + " check that they are impossible and not only hard to solve.");
        }
    }

    /** Chains depend on their moves alone, so they are not to be trusted where those fall short. */
    List<String> doubts(boolean smcInstalled) {
        List<String> doubts = new ArrayList<>();
        if (get(Count.DIVERGED) > DIVERGENT_SHARE * get(Count.STEPS)) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "%.0f of %.0f trajectories diverged, so a narrow part of the posterior may be missing: try"
                            + " type = \"nuts\" with a higher target_acceptance, such as 0.99, in [sampler].",
                    get(Count.DIVERGED),
                    get(Count.STEPS)));
        }
        if (get(Count.STEPS) == 0) {
            // Crossings count only after warm-up.
            return doubts;
        }
        double[] expected = jumps.shares();
        for (int i = 0; i < jumps.count(); i++) {
            double seen = visits[i] / get(Count.STEPS);
            if (Math.max(expected[i], seen) > MODE_SHARE
                    && Math.min(expected[i], seen) < 1 - MODE_SHARE
                    && crossings[i] < CROSSINGS) {
                doubts.add(String.format(
                        Locale.ROOT,
                        "The chains entered or left one of the %d modes only %.0f %s, so the modes may be in the"
                                + " wrong proportion: draw more samples%s.",
                        jumps.count(),
                        crossings[i],
                        crossings[i] == 1 ? "time" : "times",
                        smcInstalled ? ", or try the smc sampler" : ""));
                break;
            }
        }
        return doubts;
    }

    void save(DataOutput out) throws IOException {
        StateCodec.write(out, counts);
        StateCodec.write(out, visits);
        StateCodec.write(out, crossings);
    }

    void restore(DataInput in) throws IOException {
        counts = StateCodec.vector(in);
        visits = StateCodec.vector(in);
        crossings = StateCodec.vector(in);
    }
}
