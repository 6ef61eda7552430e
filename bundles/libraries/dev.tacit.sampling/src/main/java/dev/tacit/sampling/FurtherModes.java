package dev.tacit.sampling;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Descends from a few draws of the prior, before the first draw. With many parameters the search for the MAP has one start,
 * yet precise readings can often be explained in two ways. A start tends to find a mode as often as it has mass.
 */
public final class FurtherModes {
    /** With several modes, the starts and the solves that are allowed count for each, but for no more than this many. */
    private static final int MOST_COUNTED = 6;

    /** Among three modes or more, fewer starts than this for each are likely to have missed another. */
    private static final int LEAST_STARTS_EACH = 4;

    /** No start begins unless the budget has this many times what the search has spent, and what it may for one mode. */
    private static final int BUDGET_IN_SEARCHES = 5;

    /** In posterior sds. The draws of a known mode cover a minimum that is nearer. */
    private static final double APART = 3;

    private static final double LEAST_LOG_SHARE = Math.log(1e-4);
    private static final Settings ROUGHLY = Settings.of(Map.of("tolerance", 0.1, "iterations", 100));
    private static final String BFGS = "bfgs";
    private static final String GAUSS_NEWTON = "gauss-newton";

    private final SamplingJob job;
    private final long stream;
    private final int startsEach;
    private final double solvesEach;
    private final List<Mode> found = new ArrayList<>();
    private int starts;
    private double spent;

    /** Whether BFGS has failed to arrive, as it does on very precise readings. */
    private boolean stiff;

    /** No start begins once there have been so many, or so many solves, for each mode that is known. */
    public FurtherModes(SamplingJob job, long stream, int startsEach, double solvesEach) {
        this.job = job;
        this.stream = stream;
        this.startsEach = startsEach;
        this.solvesEach = solvesEach;
    }

    /** The job's, and then those found. */
    public List<Mode> modes() {
        List<Mode> modes = new ArrayList<>(job.modes());
        modes.addAll(found);
        return modes;
    }

    /** Makes the next descent, and says whether there was one to make. */
    public boolean advance() {
        Target target = job.target();
        Context context = new Quiet(job.context());
        int known = Math.min(MOST_COUNTED, modes().size());
        if (starts >= known * startsEach
                || (spent >= known * solvesEach && doubts().isEmpty())
                || !target.hasGradient()
                || !target.hasResiduals()
                || target.solvesLeft() < BUDGET_IN_SEARCHES * Math.max(spent, solvesEach)
                || !context.names(Optimizer.class).containsAll(List.of(BFGS, GAUSS_NEWTON))
                || !context.names(Hessian.class).contains(GAUSS_NEWTON)) {
            return false;
        }
        double before = target.solves();
        // Opposite starts are the likelier to end in different basins.
        double[] start = Vectors.scaled(
                starts % 2 == 0 ? 1 : -1,
                Vectors.gaussian(target.dimension(), job.randomness().at(stream, starts / 2)));
        starts++;
        Optimum end = descend(stiff ? GAUSS_NEWTON : BFGS, start, context);
        // In a thin valley BFGS may also stop far short, and believe that it has arrived.
        if (!stiff && !end.point().failed() && (!end.converged() || isNew(end))) {
            Optimum rough = end;
            end = descend(GAUSS_NEWTON, rough.point().theta(), context);
            stiff = !rough.converged() || !isNew(end);
        }
        if (end.converged() && isNew(end)) {
            keep(end, context);
        }
        // Rounded, as the count's last bits depend on what was spent before.
        spent += Math.rint(64 * (target.solves() - before)) / 64;
        return true;
    }

    /** Once the search has ended. */
    public List<String> doubts() {
        int known = modes().size();
        return found.isEmpty() || known < 3 || starts >= LEAST_STARTS_EACH * known
                ? List.of()
                : List.of("There are at least " + known + " modes, and " + starts
                        + " starts are too few to have found them all: raise optimizer.starts, or try smc.");
    }

    private Optimum descend(String optimizer, double[] start, Context context) {
        return context.provider(Optimizer.class, optimizer).minimize(job.target(), start, ROUGHLY, context);
    }

    private boolean isNew(Optimum end) {
        return modes().stream()
                .allMatch(known -> Vectors.norm(known.whiten(end.point().theta())) >= APART);
    }

    private void keep(Optimum end, Context context) {
        Mode mode = new Mode(
                end.point().theta(),
                end.point().value(),
                context.provider(Hessian.class, GAUSS_NEWTON).at(job.target(), end, Settings.of(Map.of()), context));
        if (mode.logMass() >= modes().stream().mapToDouble(Mode::logMass).max().orElseThrow() + LEAST_LOG_SHARE) {
            found.add(mode);
            job.context()
                    .note("Further starts found a mode that the search had missed, and the draws cover it too."
                            + " The MAP and the Laplace sds describe one mode only.");
        }
    }

    public void save(DataOutput out) throws IOException {
        out.writeInt(starts);
        out.writeDouble(spent);
        out.writeBoolean(stiff);
        StateCodec.writeList(out, found, mode -> StateCodec.write(out, mode));
    }

    public void restore(DataInput in) throws IOException {
        starts = in.readInt();
        spent = in.readDouble();
        stiff = in.readBoolean();
        found.addAll(StateCodec.list(in, () -> StateCodec.mode(in)));
    }

    /** What an optimizer says of a start that leads nowhere is of no use to the user. */
    private record Quiet(Context context) implements Context {
        @Override
        public int threads() {
            return context.threads();
        }

        @Override
        public Path scratch() {
            return context.scratch();
        }

        @Override
        public void note(String message) {}

        @Override
        public void warn(String message) {}

        @Override
        public List<String> names(Class<? extends Provider> kind) {
            return context.names(kind);
        }

        @Override
        public <P extends Provider> P provider(Class<P> kind, String name) {
            return context.provider(kind, name);
        }
    }
}
