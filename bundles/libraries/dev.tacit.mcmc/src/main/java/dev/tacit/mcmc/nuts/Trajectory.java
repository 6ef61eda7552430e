package dev.tacit.mcmc.nuts;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Precision;
import dev.tacit.math.Logs;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.Move;
import dev.tacit.mcmc.kernel.Transition;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * One No-U-Turn transition, built a point at a time and not by recursion, so that it can wait for a batch. The half being
 * added is a stack of spans that merge like the digits of a binary counter.
 */
final class Trajectory implements Move {
    /** As ArviZ names them. */
    static final List<String> STATISTICS = List.of("energy", "diverging", "tree_depth", "n_steps", "step_size");

    /** Starts a saved trajectory. One of release 1 starts with a depth, which is never negative, and has no statistics. */
    private static final int WITH_STATISTICS = -1;

    private static final double ON_TARGET = 2;

    private final Precision mass;

    /** A turn ends the trajectory only once it lies within a span of this depth. */
    private final int shallowest;

    private final int deepest;
    private final double energy;
    private final List<TrajectorySpan> added = new ArrayList<>();

    /** Grows at its last end. The sign of the step says which way in time that is. */
    private TrajectorySpan whole;

    private AdaptiveLeapfrogStep integrator;
    private double step;
    private long seed;
    private double acceptances;
    private int points;
    private boolean onTarget;
    private boolean diverged;

    /** NaN in a trajectory that release 1 began. */
    private double leapfrogs;

    Trajectory(Evaluation from, Precision mass, double step, int shallowest, int deepest, RandomGenerator random) {
        PhasePoint start = PhasePoint.kicked(from, mass, random);
        this.mass = mass;
        this.deepest = deepest;
        this.shallowest = shallowest;
        this.energy = start.energy();
        this.whole = TrajectorySpan.of(start, 0);
        this.step = step;
        this.seed = random.nextLong();
        this.integrator = new AdaptiveLeapfrogStep(start, step);
    }

    Trajectory(DataInput in, Precision mass, int deepest) throws IOException {
        this.mass = mass;
        this.deepest = deepest;
        int first = in.readInt();
        boolean withStatistics = first == WITH_STATISTICS;
        this.leapfrogs = withStatistics ? in.readDouble() : Double.NaN;
        this.shallowest = withStatistics ? in.readInt() : first;
        this.energy = in.readDouble();
        this.whole = TrajectorySpan.read(in, withStatistics);
        this.step = in.readDouble();
        this.seed = in.readLong();
        this.integrator = new AdaptiveLeapfrogStep(in);
        this.acceptances = in.readDouble();
        this.points = in.readInt();
        added.addAll(StateCodec.list(in, () -> TrajectorySpan.read(in, withStatistics)));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(WITH_STATISTICS);
        out.writeDouble(leapfrogs);
        out.writeInt(shallowest);
        out.writeDouble(energy);
        whole.save(out);
        out.writeDouble(step);
        out.writeLong(seed);
        integrator.save(out);
        out.writeDouble(acceptances);
        out.writeInt(points);
        StateCodec.writeList(out, added, span -> span.save(out));
    }

    @Override
    public double[] wanted() {
        return integrator.wanted();
    }

    @Override
    public Optional<Transition> advance(ChainState reached) {
        onTarget = false;
        leapfrogs++;
        if (reached.point().failed()) {
            // A wall says nothing about the step size, so it is left out of the acceptance.
            return end(Transition.Ending.NORMAL);
        }
        AdaptiveLeapfrogStep.StepStatus outcome = integrator.advance(reached.point(), mass);
        if (outcome == AdaptiveLeapfrogStep.StepStatus.UNDER_WAY) {
            return Optional.empty();
        }
        points++;
        if (outcome != AdaptiveLeapfrogStep.StepStatus.LANDED) {
            return end(
                    outcome == AdaptiveLeapfrogStep.StepStatus.DIVERGED
                            ? Transition.Ending.DIVERGED
                            : Transition.Ending.NORMAL);
        }
        Optional<Transition> result = add(integrator.end(), integrator.whole());
        integrator = new AdaptiveLeapfrogStep(tip(), step);
        return result;
    }

    /** A step that had to be cut counts as refused, so that tuning keeps such steps rare. */
    private Optional<Transition> add(PhasePoint phase, boolean uncut) {
        double error = phase.energy() - energy;
        onTarget = uncut && error < ON_TARGET;
        acceptances += uncut ? Math.exp(Math.min(0, -error)) : 0;
        TrajectorySpan span = TrajectorySpan.of(phase, -error);
        while (!added.isEmpty() && added.get(added.size() - 1).depth() == span.depth()) {
            TrajectorySpan earlier = added.remove(added.size() - 1);

            span = earlier.join(span, chance(span.logWeight() - Logs.sum(earlier.logWeight(), span.logWeight())));
            if (stops(span)) {
                return end(Transition.Ending.NORMAL);
            }
        }
        if (span.depth() < whole.depth()) {
            added.add(span);
            return Optional.empty();
        }
        return doubled(span);
    }

    @Override
    public boolean onTarget() {
        return onTarget;
    }

    @Override
    public double[] statistics(boolean refused) {
        return new double[] {
            refused ? energy : whole.pickEnergy(), diverged ? 1 : 0, whole.depth(), leapfrogs, Math.abs(step)
        };
    }

    /** The pick leans towards the new half, which is further from the start. */
    private Optional<Transition> doubled(TrajectorySpan half) {

        whole = whole.join(half, chance(half.logWeight() - whole.logWeight()));
        if (stops(whole) || whole.depth() == deepest) {
            return end(whole.turned() ? Transition.Ending.NORMAL : Transition.Ending.CUT);
        }
        if (chance(Math.log(0.5))) {
            whole = whole.reversed();
            step = -step;
        }
        return Optional.empty();
    }

    private boolean stops(TrajectorySpan span) {
        return span.turned() && span.depth() >= shallowest;
    }

    private PhasePoint tip() {
        return (added.isEmpty() ? whole : added.get(added.size() - 1)).last();
    }

    private boolean chance(double logProbability) {
        SplittableRandom random = new SplittableRandom(seed);
        seed = random.nextLong();
        return random.nextDouble() < Math.exp(logProbability);
    }

    private Optional<Transition> end(Transition.Ending ending) {
        diverged = ending == Transition.Ending.DIVERGED;
        return Optional.of(new Transition(new ChainState(whole.pick()), acceptances / Math.max(points, 1), ending));
    }
}
