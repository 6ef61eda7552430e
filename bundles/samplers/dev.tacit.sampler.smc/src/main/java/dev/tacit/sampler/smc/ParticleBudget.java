package dev.tacit.sampler.smc;

import dev.tacit.api.inference.Target;
import dev.tacit.mcmc.MoveCost;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.IntStream;

/** Fits the pilot and the populations to the solves that are left. Without a budget it changes nothing. */
final class ParticleBudget {
    private static final double PILOT_SHARE = 0.35;

    /** A pilot's particle makes about this many moves: five stages of two rounds of eight. */
    private static final int PILOT_MOVES = 80;

    /** Errors come from the scatter between populations, so a small budget buys this many small ones. */
    private static final int POPULATIONS = 12;

    private static final int LEAST_PILOT = 16;
    private static final int LEAST_PARTICLES = 4;

    private final Target target;
    private final MoveCost cost;
    private double began = Double.NaN;
    private int pilot;
    private int particles;
    private int mostMoves = Integer.MAX_VALUE;
    private boolean rushed;

    ParticleBudget(Target target, MoveCost cost, int pilot, int particles) {
        this.target = target;
        this.cost = cost;
        this.pilot = pilot;
        this.particles = particles;
    }

    /** Sizes the pilot on the first call that can pay for one. Until then it says what is lacking. */
    Optional<String> begin() {
        if (!Double.isNaN(began)) {
            return Optional.empty();
        }
        double left = target.solvesLeft();
        Optional<String> shortfall =
                MoveCost.shortfall((LEAST_PILOT + 2 * LEAST_PARTICLES) * (cost.point() + 3 * cost.move()), left);
        if (shortfall.isEmpty()) {
            began = target.solves();
            pilot = (int) Math.min(pilot, Math.max(LEAST_PILOT, PILOT_SHARE * left / (PILOT_MOVES * cost.move())));
        }
        return shortfall;
    }

    int pilot() {
        return pilot;
    }

    int particles() {
        return particles;
    }

    /** The moves that each of the pilot's particles can still afford. */
    private double pilotMovesLeft() {
        double spent = target.solves() - began;
        return (PILOT_SHARE * (spent + target.solvesLeft()) - spent) / (pilot * cost.move());
    }

    /** The moves of one round of the pilot, which leaves enough for a few more stages. */
    int pilotMoves(int wanted) {
        return (int) Math.max(1, Math.min(wanted, pilotMovesLeft() / 6));
    }

    /** Whether the pilot can afford to begin again. */
    boolean allowsRestart() {
        return pilotMovesLeft() >= PILOT_MOVES / 2.0;
    }

    /** The pilot's next beta: the one that it wants, or the last if it cannot pay for another stage after that. */
    double nextBeta(double wanted) {
        rushed |= wanted < 1 && pilotMovesLeft() < 4;
        return rushed ? 1 : wanted;
    }

    boolean rushed() {
        return rushed;
    }

    /** Sizes the populations once the pilot is over, and says whether that made them smaller. */
    boolean fit(TemperingSchedule schedule) {
        double each = target.solvesLeft() / POPULATIONS;
        double moves = IntStream.range(0, schedule.size()).map(schedule::moves).sum();
        double affordable = each / (cost.point() + moves * cost.move());
        if (affordable >= particles) {
            return false;
        }
        particles = (int) Math.max(LEAST_PARTICLES, affordable);
        if (affordable < LEAST_PARTICLES) {
            mostMoves = (int) Math.max(1, each / (particles * schedule.size() * cost.move()));
        }
        return true;
    }

    /** The moves of one stage of a population. */
    int moves(int wanted) {
        return Math.min(wanted, mostMoves);
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(began);
        out.writeInt(pilot);
        out.writeInt(particles);
        out.writeInt(mostMoves);
        out.writeBoolean(rushed);
    }

    void restore(DataInput in) throws IOException {
        began = in.readDouble();
        pilot = in.readInt();
        particles = in.readInt();
        mostMoves = in.readInt();
        rushed = in.readBoolean();
    }

    /** For a state that holds no sizes, and so began with those that were asked for. */
    void restoreUnfitted() {
        began = 0;
    }
}
