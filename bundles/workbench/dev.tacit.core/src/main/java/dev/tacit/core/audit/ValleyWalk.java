package dev.tacit.core.audit;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.core.audit.LocalQuadratic.Floor;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Audit;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Follows the valley of F from a mode as one component of theta rises or falls, however the valley bends, until it holds
 * no more mass. That gives the component's marginal density, far beyond where a sampler that starts at the mode may go.
 */
final class ValleyWalk {
    /** Where the first look is taken, in the mode's sds. */
    static final double REACH = 3;

    /** A log density within this of the Gaussian's at the first look needs no walk. */
    private static final double GAUSSIAN = 0.4;

    /** Steps aim at this change of the log density, and one with a change over the second is taken again. */
    private static final double AIM = 1.5;

    private static final double JUMP = 4;

    /** In prior sds. */
    private static final double LONGEST_STEP = 0.8;

    /** The walk ends where the mass for each e-fold of distance is this many logs below the most. */
    private static final double NEGLIGIBLE = 7;

    /** A fall in F that is too small to step for. */
    private static final double SETTLED = 0.3;

    private static final int MOST_TRIES = 30;
    private static final int MOST_HALVINGS = 3;
    private static final int MOST_FITS = 4;

    private final Target target;
    private final int k;
    private final double sd;
    private final LocalQuadratic centre;
    private final NavigableMap<Double, Double> logDensities = new TreeMap<>();
    private double[] stiffness;
    private boolean complete = true;

    /** @param centre F at the mode, where component k has this sd. The target's budget limits the walk */
    ValleyWalk(Target target, LocalQuadratic centre, int k, double sd) {
        this.target = target;
        this.centre = centre;
        this.k = k;
        this.sd = sd;
        this.stiffness = centre.stiffness();
    }

    /** The point of the first look on one side, which is 1 or -1. */
    double[] firstLook(int side) {
        return Vectors.plus(
                centre.point().theta(), side * REACH * sd, centre.floor(k).heading());
    }

    /** How far F at a first look is from the Gaussian's. */
    double surprise(Evaluation look) {
        return Math.abs(look.value() - centre.point().value() - REACH * REACH / 2);
    }

    /** Takes the first look of each side. */
    Audit.Profile profile(Evaluation below, Evaluation above) {
        Floor top = centre.floor(k);
        logDensities.put(top.theta()[k], top.logDensity());
        explore(top, -1, below);
        explore(top, 1, above);
        return new Audit.Profile(
                k,
                logDensities.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                logDensities.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Whether the solves sufficed. */
    boolean complete() {
        return complete;
    }

    private void explore(Floor top, int side, Evaluation look) {
        stiffness = centre.stiffness();
        double expected = top.logDensity() - REACH * REACH / 2;
        boolean gaussian = surprise(look) < GAUSSIAN
                && settle(look)
                        .filter(floor -> Math.abs(floor.logDensity() - expected) < GAUSSIAN)
                        .isPresent();
        if (gaussian) {
            for (int z = 1; z <= REACH + 1; z++) {
                logDensities.put(top.theta()[k] + side * z * sd, top.logDensity() - z * z / 2.0);
            }
        } else {
            stiffness = centre.stiffness();
            walk(top, side);
        }
    }

    private void walk(Floor top, int side) {
        Floor last = top;
        double most = top.logDensity();
        double step = Math.min(LONGEST_STEP, 1.2 * sd);
        int halvings = 0;
        for (int tries = 0; tries < MOST_TRIES && affords(1 + LocalQuadratic.cost(target)); tries++) {
            Optional<Floor> next = settle(run(Vectors.plus(last.theta(), side * step, last.heading())));
            double change = Math.abs(next.map(Floor::logDensity).orElse(Double.NEGATIVE_INFINITY) - last.logDensity());
            boolean matters = next.isEmpty() || last.logDensity() > most - JUMP;
            if (change > JUMP && matters && halvings < MOST_HALVINGS) {
                halvings++;
                step /= 2;
                continue;
            }
            if (next.isEmpty()) {
                return;
            }
            last = next.get();
            logDensities.put(last.theta()[k], last.logDensity());
            double reach = Math.max(1, Math.abs(last.theta()[k] - top.theta()[k]) / sd);
            double level = last.logDensity() + Math.log(reach);
            most = Math.max(most, level);
            if (level < most - NEGLIGIBLE) {
                return;
            }
            step = Math.min(LONGEST_STEP, step * Math.max(0.8, Math.min(halvings > 0 ? 1 : 2.5, AIM / change)));
            halvings = 0;
        }
    }

    /** Newton steps in the other components, down to the valley's floor. Empty if they do not get there. */
    private Optional<Floor> settle(Evaluation start) {
        if (start.failed()) {
            return Optional.empty();
        }
        if (target.dimension() == 1) {
            return Optional.of(new Floor(start.theta(), start.value(), 0, new double[] {1}));
        }
        Evaluation point = start;
        for (int fits = 0; fits < MOST_FITS && affords(LocalQuadratic.cost(target) + 2); fits++) {
            Optional<LocalQuadratic> fit = LocalQuadratic.at(target, point, stiffness);
            if (fit.isEmpty()) {
                break;
            }
            stiffness = fit.get().stiffness();
            Floor floor = fit.get().floor(k);
            if (point.value() - floor.objective() < SETTLED) {
                return Optional.of(floor);
            }
            Evaluation reached = run(floor.theta());
            if (point.value() - floor.objective() < JUMP && Math.abs(reached.value() - floor.objective()) < SETTLED) {
                return Optional.of(floor);
            }
            if (reached.value() >= point.value()) {
                reached = run(Vectors.plus(point.theta(), 0.3, Vectors.plus(floor.theta(), -1, point.theta())));
            }
            if (reached.value() >= point.value()) {
                // The quadratic promised a fall that is not there, so only what was reached counts.
                return Optional.of(new Floor(point.theta(), point.value(), floor.logDeterminant(), floor.heading()));
            }
            point = reached;
        }
        return Optional.empty();
    }

    private Evaluation run(double[] theta) {
        return target.values(new double[][] {theta}).get(0);
    }

    private boolean affords(int solves) {
        complete &= target.solvesLeft() >= solves;
        return complete;
    }
}
