package dev.tacit.optimizer.bfgs;

import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run of BFGS, which keeps what it has learnt of the curvature from level to level. Progress is measured by the
 * distance sqrt(g' B g) to the minimum of the local quadratic, which is in posterior standard deviations.
 *
 * <p>Curvature that was learnt high on the slope misleads near the bottom, so B restarts from the Gauss-Newton Hessian
 * when a long descent has paid for that, and before a doubtful stop.
 */
final class BfgsDescent {
    /** On a quadratic F the error of the MAP is all that makes weights vary, and BFGS removes it quickly. */
    private static final double EXACT = 1e-9;

    /** A stop is not trusted while B holds curvature from this far above. */
    private static final double STALE_FALL = 1e4;

    /** The first trial goes no further than this in prior sds, unless the last step was nearly as long. */
    private static final double REACH = 1;

    private static final double SLOWEST = 0.8;

    private InverseHessian inverse;
    private Target target;
    private Evaluation point;

    /** The curvature at the point, where it came with the gradient. */
    private @Nullable Curvature known;

    private boolean quadratic = true;
    private boolean blocked;
    private double reach = REACH;
    private double fallSinceRestart;
    private double solvesAtRestart;
    private boolean restartedHere;
    private int iterations;

    /** Why a level ended. */
    enum End {
        CONVERGED,
        /** No lower point was found, though the gradient promises one. */
        STALLED,
        /** The model fails in the way. */
        BLOCKED,
        OUT_OF_ITERATIONS
    }

    BfgsDescent(Target target, double[] start) {
        this.target = target;
        this.inverse = InverseHessian.ofPrior(start.length);
        this.point = Evaluation.failed(start, "not run");
        this.solvesAtRestart = target.solves();
    }

    Evaluation point() {
        return point;
    }

    int iterations() {
        return iterations;
    }

    InverseHessian inverse() {
        return inverse;
    }

    double distance() {
        return Math.sqrt(Vectors.dot(point.gradient(), inverse.times(point.gradient())));
    }

    /** Evaluates theta on a level, and goes there unless that fails. */
    Evaluation moveTo(Target level, double[] theta) {
        double[][] batch = {theta};
        Evaluation sample =
                point.failed() && !level.hasGradient() ? level.values(batch).get(0) : point;
        // Differences give the Jacobian with the gradient. One output may be a log density, whose Hessian costs more.
        Curvature curvature = !level.hasGradient() && sample.outputs().length > 1
                ? level.curvatures(batch).get(0)
                : null;
        Evaluation next =
                curvature != null ? curvature.point() : level.gradients(batch).get(0);
        if (!next.failed()) {
            target = level;
            arrive(next, curvature);
        }
        return next;
    }

    /** Descends on the present level. */
    End minimize(double tolerance, int limit, boolean finest) {
        if (known != null) {
            restart();
        }
        double before = Double.POSITIVE_INFINITY;
        for (int n = 0; n < limit; n++) {
            double distance = distance();
            // Steps that shrink by this ratio have distance / (1 - ratio) still to go.
            double ratio = finest && !restartedHere ? Math.min(distance / before, SLOWEST) : 0;
            before = distance;
            boolean polish = finest && quadratic && target.hasGradient();
            if (distance <= (1 - ratio) * (polish ? Math.min(tolerance, EXACT) : tolerance)) {
                if (fallSinceRestart < STALE_FALL || quadratic) {
                    return End.CONVERGED;
                }
                restart();
            } else if (distance > 1 && restartIsDue()) {
                restart();
            } else if (!step(tolerance)) {
                if (distance <= tolerance) {
                    return End.CONVERGED;
                } else if (!restartedHere) {
                    restart();
                } else if (!blocked || !detour()) {
                    return blocked ? End.BLOCKED : End.STALLED;
                }
            }
        }
        return distance() <= tolerance ? End.CONVERGED : End.OUT_OF_ITERATIONS;
    }

    private boolean step(double tolerance) {
        Evaluation from = point;
        double[] direction = Vectors.scaled(-1, inverse.times(from.gradient()));
        blocked = false;
        if (!(Vectors.dot(direction, from.gradient()) < 0)) {
            return false;
        }
        double first = Math.min(1, reach / Vectors.norm(direction));
        LineSearch search = new LineSearch(target, from, direction);
        Optional<Evaluation> found =
                target.hasGradient() ? search.wolfe(first) : search.backtrack(first, tolerance * tolerance / 4);
        blocked = search.metFailure();
        if (found.isEmpty() || Arrays.equals(found.get().theta(), from.theta())) {
            return false;
        } else if (target.hasGradient()) {
            arrive(found.get(), null);
        } else if (moveTo(target, found.get().theta()).failed()) {
            blocked = true;
            return false;
        }
        learn(from);
        return true;
    }

    private boolean detour() {
        Evaluation from = point;
        Optional<Evaluation> found = FailureDetours.alongAnAxis(target, from);
        if (found.isEmpty() || moveTo(target, found.get().theta()).failed()) {
            return false;
        }
        learn(from);
        return true;
    }

    private void arrive(Evaluation next, @Nullable Curvature curvature) {
        point = next;
        known = curvature;
        restartedHere = false;
    }

    private void learn(Evaluation from) {
        double[] step = Vectors.plus(point.theta(), -1, from.theta());
        double fall = from.value() - point.value();
        // The trapezoid rule is exact for the slope of a quadratic.
        double trapezoid = -(Vectors.dot(from.gradient(), step) + Vectors.dot(point.gradient(), step)) / 2;
        quadratic &= Math.abs(fall - trapezoid) <= 1e-9 * fall + LineSearch.rounding(from.value());
        reach = Math.max(REACH, 2 * Vectors.norm(step));
        fallSinceRestart += fall;
        iterations++;
        boolean updated = inverse.update(from, point);
        // Free curvature is taken while F falls fast. Then BFGS learns the part that Gauss-Newton leaves out.
        if (known != null && (!updated || fall > 1)) {
            restart();
        }
    }

    /** Restarts take at most a third of the solves. */
    private boolean restartIsDue() {
        return !restartedHere && !quadratic && fallSinceRestart > 1 && spent() >= 2 * price();
    }

    private double spent() {
        return target.solves() - solvesAtRestart;
    }

    /** About what a curvature costs, in fine solves. */
    private double price() {
        double m = target.dimension();
        int outputs = point.outputs().length;
        double jacobian = target.hasGradient() ? Math.min(m, outputs) : m;
        double differences = target.hasGradient() ? 2 * m : m * m;
        return target.cost() * (1 + (outputs > 1 ? jacobian : differences));
    }

    /** Where the curvature costs far more than BFGS took to learn it, B goes back to the prior's covariance. */
    private void restart() {
        Curvature curvature = known;
        if (curvature == null && price() <= Math.max(4 * spent(), 100 * target.cost())) {
            curvature = target.curvatures(new double[][] {point.theta()}).get(0);
        }
        inverse = curvature == null || curvature.point().failed() || !Spectrum.finite(curvature.hessian())
                ? InverseHessian.ofPrior(target.dimension())
                : new InverseHessian(Spectrum.of(curvature).repaired());
        restartedHere = true;
        fallSinceRestart = 0;
        solvesAtRestart = target.solves();
    }
}
