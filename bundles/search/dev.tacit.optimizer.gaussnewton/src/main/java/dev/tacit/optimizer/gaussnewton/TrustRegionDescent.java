package dev.tacit.optimizer.gaussnewton;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import java.util.Optional;

/**
 * Levenberg-Marquardt on one level, as a trust region (Nocedal and Wright, algorithm 4.1 and section 10.3). The radius is
 * in prior standard deviations. A Jacobian costs many trials, so each one is tried with bent and with longer steps.
 */
final class TrustRegionDescent {
    private static final int TRIALS = 16;

    /** A failed run may have cost a whole timeout, so few are risked for one step. */
    private static final int FAILURES = 6;

    private static final int BENDS = 4;

    /** The usual bounds on the share of the promised fall that a step achieves. */
    private static final double POOR = 0.25;

    private static final double GOOD = 0.75;

    /** On a quadratic F the error of the MAP is all that makes weights vary, and one more step removes it. */
    private static final double EXACT = 1e-7;

    /** An old Jacobian serves while each step leaves less than this share of the way. */
    private static final double STALE = 0.8;

    private final Target target;
    private Evaluation point;
    private double radius = 1;
    private double distance = Double.POSITIVE_INFINITY;
    private boolean quadratic;
    private int failures;
    private int iterations;

    /** Why a descent ended. */
    enum Ending {
        CONVERGED,
        /** No lower point was found, though the derivatives promise one. */
        STALLED,
        /** The model fails in the way. */
        BLOCKED,
        OUT_OF_ITERATIONS
    }

    /** A point that was tried, the length of its step, and the share of the promised fall that it achieved. */
    private record Attempt(Evaluation point, double length, double gain, boolean damped) {}

    TrustRegionDescent(Target target, double[] start) {
        this.target = target;
        this.point = value(start);
    }

    Evaluation point() {
        return point;
    }

    int iterations() {
        return iterations;
    }

    /** To the minimum, in posterior standard deviations. */
    double distance() {
        return distance;
    }

    Ending minimize(double tolerance, int limit) {
        Evaluation sound = Evaluation.failed(point.theta(), "the model's derivatives fail there");
        Optional<QuadraticModel> last = Optional.empty();
        while (!point.failed()) {
            Optional<QuadraticModel> reused = last.flatMap(old -> old.movedTo(target, point))
                    .filter(moved -> moved.distance() < STALE * distance);
            Optional<QuadraticModel> formed = reused.or(() -> QuadraticModel.at(target, point));
            last = formed;
            if (formed.isEmpty()) {
                point = sound;
                break;
            }
            QuadraticModel model = formed.get();
            point = model.point();
            sound = point;
            // Steps that shrink by this ratio have distance / (1 - ratio) still to go.
            double ratio = Math.min(model.distance() / distance, 0.8);
            distance = model.distance();
            if (distance <= (1 - ratio) * (quadratic ? Math.min(tolerance, EXACT) : tolerance)) {
                return Ending.CONVERGED;
            } else if (iterations >= limit) {
                return distance <= tolerance ? Ending.CONVERGED : Ending.OUT_OF_ITERATIONS;
            }
            double before = radius;
            if (step(model, tolerance * tolerance / 8, reused.isPresent() ? 2 : TRIALS)) {
                iterations++;
            } else if (reused.isPresent()) {
                last = Optional.empty();
                radius = before;
            } else {
                Ending stuck = failures > 0 ? Ending.BLOCKED : Ending.STALLED;
                return distance <= tolerance ? Ending.CONVERGED : stuck;
            }
        }
        return Ending.BLOCKED;
    }

    /** Moves to a lower point, unless the fall to be had within the radius shrinks below {@code negligible}. */
    private boolean step(QuadraticModel model, double negligible, int trials) {
        failures = 0;
        for (int n = 0; n < trials && failures < FAILURES; n++) {
            Attempt attempt = attempt(model, radius);
            if (attempt.gain > 1e-4) {
                accept(n == 0 ? lengthened(model, attempt) : attempt);
                return true;
            }
            radius = attempt.length / (attempt.gain > -1 ? 2 : 4);
            if (!(radius > 0 && model.fall(model.damping(radius)) > negligible)) {
                break;
            }
        }
        return false;
    }

    private void accept(Attempt attempt) {
        if (attempt.gain < POOR) {
            radius = attempt.length / 2;
        } else if (attempt.gain > GOOD) {
            radius = Math.max(radius, 2 * attempt.length);
        }
        quadratic = attempt.damped && Math.abs(attempt.gain - 1) < 1e-8;
        point = attempt.point;
    }

    /** Doubles a step that only the radius held back, for as long as that pays. */
    private Attempt lengthened(QuadraticModel model, Attempt first) {
        Attempt best = first;
        while (best.damped && best.gain > GOOD) {
            Attempt longer = attempt(model, 2 * best.length);
            if (!(longer.point.value() < best.point.value())) {
                radius = best.length;
                return new Attempt(best.point, best.length, GOOD, true);
            }
            best = longer;
            radius = best.length;
        }
        return best;
    }

    private Attempt attempt(QuadraticModel model, double reach) {
        double damping = model.damping(reach);
        double[] step = model.step(damping);
        double length = Vectors.norm(step);
        double promised = model.fall(damping);
        double[] straight = Vectors.plus(point.theta(), 1, step);
        Evaluation best = value(straight);
        failures += best.failed() ? 1 : 0;
        for (int n = 0; n < BENDS && point.value() - best.value() < GOOD * promised; n++) {
            // A bend as long as the step means that the trial is beyond where a second-order model holds.
            Optional<double[]> bend = model.bend(best, damping)
                    .filter(turn -> Vectors.norm(turn) < GOOD * length && Vectors.norm(turn) > 0);
            Evaluation bent = bend.isEmpty() ? best : value(Vectors.plus(straight, 1, bend.get()));
            double excess = best.value() - (point.value() - promised);
            double fall = best.value() - bent.value();
            best = fall > 0 ? bent : best;
            if (!(fall > POOR * excess)) {
                break;
            }
        }
        return new Attempt(best, length, (point.value() - best.value()) / promised, damping > 0);
    }

    private Evaluation value(double[] theta) {
        return target.values(new double[][] {theta}).get(0);
    }
}
