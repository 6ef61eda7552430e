package dev.tacit.mcmc;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Precision;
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

    private static final double ON_TARGET = 2;

    private final Precision mass;

    /** A turn ends the trajectory only once it lies within a span of this depth. */
    private final int shallowest;

    private final int deepest;
    private final double energy;
    private final List<Span> added = new ArrayList<>();

    /** Grows at its last end. The sign of the step says which way in time that is. */
    private Span whole;

    private Leap leap;
    private double step;
    private long seed;
    private double acceptances;
    private int points;
    private boolean onTarget;

    Trajectory(Evaluation from, Precision mass, double step, int shallowest, int deepest, RandomGenerator random) {
        Phase start = Phase.kicked(from, mass, random);
        this.mass = mass;
        this.deepest = deepest;
        this.shallowest = shallowest;
        this.energy = start.energy();
        this.whole = Span.of(start, 0);
        this.step = step;
        this.seed = random.nextLong();
        this.leap = new Leap(start, step);
    }

    Trajectory(DataInput in, Precision mass, int deepest) throws IOException {
        this.mass = mass;
        this.deepest = deepest;
        this.shallowest = in.readInt();
        this.energy = in.readDouble();
        this.whole = Span.read(in);
        this.step = in.readDouble();
        this.seed = in.readLong();
        this.leap = new Leap(in);
        this.acceptances = in.readDouble();
        this.points = in.readInt();
        for (int left = in.readInt(); left > 0; left--) {
            added.add(Span.read(in));
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(shallowest);
        out.writeDouble(energy);
        whole.save(out);
        out.writeDouble(step);
        out.writeLong(seed);
        leap.save(out);
        out.writeDouble(acceptances);
        out.writeInt(points);
        out.writeInt(added.size());
        for (Span span : added) {
            span.save(out);
        }
    }

    @Override
    public double[] wanted() {
        return leap.wanted();
    }

    @Override
    public Optional<Step> advance(State reached) {
        onTarget = false;
        if (reached.point().failed()) {
            // A wall says nothing about the step size, so it is left out of the acceptance.
            return end(Step.Ending.NORMAL);
        }
        Leap.Outcome outcome = leap.advance(reached.point(), mass);
        if (outcome == Leap.Outcome.UNDER_WAY) {
            return Optional.empty();
        }
        points++;
        if (outcome != Leap.Outcome.LANDED) {
            return end(outcome == Leap.Outcome.DIVERGED ? Step.Ending.DIVERGED : Step.Ending.NORMAL);
        }
        Optional<Step> result = add(leap.end(), leap.whole());
        leap = new Leap(tip(), step);
        return result;
    }

    /** A step that had to be cut counts as refused, so that tuning keeps such steps rare. */
    private Optional<Step> add(Phase phase, boolean uncut) {
        double error = phase.energy() - energy;
        onTarget = uncut && error < ON_TARGET;
        acceptances += uncut ? Math.exp(Math.min(0, -error)) : 0;
        Span span = Span.of(phase, -error);
        while (!added.isEmpty() && added.get(added.size() - 1).depth() == span.depth()) {
            Span earlier = added.remove(added.size() - 1);

            span = earlier.join(span, chance(span.logWeight() - Logs.sum(earlier.logWeight(), span.logWeight())));
            if (stops(span)) {
                return end(Step.Ending.NORMAL);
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

    /** The pick leans towards the new half, which is further from the start. */
    private Optional<Step> doubled(Span half) {

        whole = whole.join(half, chance(half.logWeight() - whole.logWeight()));
        if (stops(whole) || whole.depth() == deepest) {
            return end(whole.turned() ? Step.Ending.NORMAL : Step.Ending.CUT);
        }
        if (chance(Math.log(0.5))) {
            whole = whole.reversed();
            step = -step;
        }
        return Optional.empty();
    }

    private boolean stops(Span span) {
        return span.turned() && span.depth() >= shallowest;
    }

    private Phase tip() {
        return (added.isEmpty() ? whole : added.get(added.size() - 1)).last();
    }

    private boolean chance(double logProbability) {
        SplittableRandom random = new SplittableRandom(seed);
        seed = random.nextLong();
        return random.nextDouble() < Math.exp(logProbability);
    }

    private Optional<Step> end(Step.Ending ending) {
        return Optional.of(new Step(new State(whole.pick()), acceptances / Math.max(points, 1), ending));
    }
}
