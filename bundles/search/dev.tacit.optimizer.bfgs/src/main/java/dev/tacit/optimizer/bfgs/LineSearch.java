package dev.tacit.optimizer.bfgs;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import java.util.Optional;

/** Looks for a lower point on the ray from an origin along a direction of descent. */
final class LineSearch {
    private static final double DECREASE = 1e-4;
    private static final double FLATTENING = 0.9;
    private static final int TRIALS = 20;

    /** A failed run may have cost a whole timeout, so few are risked. */
    private static final int FAILURES = 8;

    private static final double RETREAT = 0.25;

    private final Target target;
    private final double[] direction;
    private final Trial origin;
    private int failures;

    private record Trial(double step, Evaluation point, double slope) {
        double value() {
            return point.value();
        }
    }

    LineSearch(Target target, Evaluation origin, double[] direction) {
        this.target = target;
        this.direction = direction;
        this.origin = new Trial(0, origin, Vectors.dot(origin.gradient(), direction));
    }

    /** How much of a value of F may be rounding. */
    static double rounding(double value) {
        return 1e-12 * (1 + Math.abs(value));
    }

    boolean metFailure() {
        return failures > 0;
    }

    /**
     * A point that meets the strong Wolfe conditions, by cubic interpolation (Nocedal and Wright, algorithms 3.5 and
     * 3.6), or else the lowest one seen. It has its gradient.
     */
    Optional<Evaluation> wolfe(double first) {
        Trial low = origin;
        Trial high = null;
        double step = first;
        for (int n = 0; n < TRIALS && failures < FAILURES; n++) {
            Evaluation point = target.gradients(at(step)).get(0);
            Trial trial = new Trial(step, point, Vectors.dot(point.gradient(), direction));
            Trial before = low;
            failures += point.failed() ? 1 : 0;
            // Close to the minimum F cannot show a fall, but the slope still can.
            if (Math.abs(trial.slope) <= -FLATTENING * origin.slope
                    && trial.value() <= Math.min(enough(step), low.value()) + rounding(origin.value())) {
                return Optional.of(point);
            } else if (trial.value() > enough(step) || trial.value() >= low.value()) {
                high = trial;
            } else {
                boolean passed = trial.slope * (high == null ? 1 : high.step - step) >= 0;
                high = passed ? low : high;
                low = trial;
            }
            if (low.step > 0 && high != null && high.point.failed()) {
                break;
            }
            step = high == null ? beyond(before, low) : between(low, high);
        }
        return low.step > 0 ? Optional.of(low.point) : Optional.empty();
    }

    /**
     * A point that is low enough, from values alone, for models whose gradient costs many solves. Gives up where the
     * fall to be had is below {@code negligible}.
     */
    Optional<Evaluation> backtrack(double first, double negligible) {
        double step = first;
        for (int n = 0; n < TRIALS && failures < FAILURES; n++) {
            Evaluation point = target.values(at(step)).get(0);
            if (point.value() < enough(step)) {
                return Optional.of(point);
            }
            failures += point.failed() ? 1 : 0;
            double fall = -origin.slope * step;
            double parabola = fall / (2 * (point.value() - origin.value() + fall));
            step *= point.failed() ? RETREAT : clamp(parabola, 0.1, 0.5);
            if (-origin.slope * step < negligible) {
                break;
            }
        }
        return Optional.empty();
    }

    private double[][] at(double step) {
        return new double[][] {Vectors.plus(origin.point.theta(), step, direction)};
    }

    private double enough(double step) {
        return origin.value() + DECREASE * step * origin.slope;
    }

    private static double beyond(Trial before, Trial last) {
        double step = cubic(before, last);
        return step > last.step ? clamp(step, 2 * last.step, 10 * last.step) : 4 * last.step;
    }

    private static double between(Trial low, Trial high) {
        double width = high.step - low.step;
        double share = high.point.failed() ? RETREAT : (cubic(low, high) - low.step) / width;
        return low.step + width * (Double.isNaN(share) ? 0.5 : clamp(share, 1e-3, 0.9));
    }

    /** The minimum of the cubic with the values and slopes of both trials, or NaN if it has none. */
    private static double cubic(Trial a, Trial b) {
        double d1 = a.slope + b.slope - 3 * (a.value() - b.value()) / (a.step - b.step);
        double d2 = Math.copySign(Math.sqrt(d1 * d1 - a.slope * b.slope), b.step - a.step);
        return b.step - (b.step - a.step) * (b.slope + d2 - d1) / (b.slope - a.slope + 2 * d2);
    }

    private static double clamp(double value, double least, double most) {
        return Math.min(Math.max(value, least), most);
    }
}
