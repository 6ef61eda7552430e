package dev.tacit.sampler.random;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.maps.Deviate;
import java.util.stream.DoubleStream;

/**
 * The search for the lambda at which G = q, one evaluation at a time so that many rays can share a batch. It takes
 * Newton's steps on ln G against ln lambda, which are exact for any power law, and bisects where one leaves the bracket.
 * Without an adjoint they are secant steps, and the slope at the root comes from a central difference.
 */
final class RaySearch {
    /** A relative error in q, which is twice the relative error in lambda. */
    private static final double TOLERANCE = 1e-4;
    /** What rounding in F may amount to. */
    private static final double ROUNDING = 1e-10;
    /** The central difference's step in ln lambda: wide, since such models often print few digits. */
    private static final double STEP = 0.02;

    private static final double LONGEST_STRIDE = 4;
    private static final int MOST_EVALUATIONS = 50;

    private enum Stage {
        SEARCH,
        INSIDE,
        OUTSIDE,
        DONE
    }

    private final Deviate deviate;
    private final RayObjective objective;
    private final boolean adjoint;
    private Stage stage = Stage.SEARCH;
    private double lambda = 1;
    private double below;
    private double above = Double.POSITIVE_INFINITY;
    private double lastLambda = Double.NaN;
    private double lastRise = Double.NaN;
    private double lastFailure = Double.NaN;
    private boolean retreating;
    private boolean falls;
    private int evaluations;
    private Evaluation point;
    /** d ln G / d ln lambda. */
    private double power = 2;

    private double insidePower = Double.NaN;

    RaySearch(Deviate deviate, RayObjective objective, boolean adjoint) {
        this.deviate = deviate;
        this.objective = objective;
        this.adjoint = adjoint;
        this.point = Evaluation.failed(deviate.mu(), "not yet evaluated");
    }

    boolean open() {
        return stage != Stage.DONE;
    }

    /** Whether G was seen not to rise, or no root was found. */
    boolean falls() {
        return falls;
    }

    int evaluations() {
        return evaluations;
    }

    /** Where the next evaluation is wanted. */
    double[] trial() {
        return deviate.at(trialLambda());
    }

    private double trialLambda() {
        return lambda * (stage == Stage.SEARCH ? 1 : Math.exp(stage == Stage.INSIDE ? -STEP : STEP));
    }

    void observe(Evaluation trial) {
        evaluations++;
        if (stage != Stage.SEARCH) {
            difference(trial);
            return;
        }
        point = trial;
        if (trial.failed()) {
            retreat();
        } else {
            advance(objective.rise(deviate, lambda, trial));
        }
        if (stage == Stage.SEARCH && evaluations >= MOST_EVALUATIONS) {
            falls |= !trial.failed();
            point = trial.failed()
                    ? trial
                    : Evaluation.failed(trial.theta(), "the random map found no root on its ray");
            stage = Stage.DONE;
        }
    }

    private void advance(double rise) {
        double q = deviate.q();
        if (adjoint) {
            power = lambda * objective.slope(deviate, point) / rise;
        } else if (Math.abs(Math.log(lambda / lastLambda)) > STEP / 4) {
            power = Math.log(rise / lastRise) / Math.log(lambda / lastLambda);
        }
        lastLambda = lambda;
        lastRise = rise;
        retreating = false;
        below = rise < q ? lambda : below;
        above = rise < q ? above : lambda;
        falls |= !(rise > 0 && power > 0) && q > ROUNDING;
        // A bracket closes on no root where the model's output is noisy or jumps.
        if (Math.abs(rise - q) <= TOLERANCE * q + ROUNDING || above - below <= TOLERANCE * lambda / 2) {
            stage = adjoint ? Stage.DONE : Stage.INSIDE;
            return;
        }
        double stride = rise > 0 && power > 0 ? Math.pow(q / rise, 1 / power) : Double.NaN;
        double next = lambda * Math.max(1 / LONGEST_STRIDE, Math.min(stride, LONGEST_STRIDE));
        boolean bracketed = Double.isFinite(above);
        boolean slow = bracketed && evaluations > 6 && evaluations % 2 == 0;
        lambda = next > below && next < above && !slow ? next : bracketed ? (below + above) / 2 : 2 * lambda;
    }

    /** A failure on the way proves nothing. The draw fails once two estimates of the root agree, and both fail. */
    private void retreat() {
        if (!retreating) {
            if (Math.abs(lambda - lastFailure) <= 10 * TOLERANCE * lambda) {
                stage = Stage.DONE;
                return;
            }
            lastFailure = lambda;
        }
        retreating = true;
        lambda = (below + lambda) / 2;
    }

    /** Uses one side alone where the model fails on the other. */
    private void difference(Evaluation trial) {
        double at = trialLambda();
        double side = trial.failed()
                ? Double.NaN
                : Math.log(objective.rise(deviate, at, trial) / lastRise) / Math.log(at / lambda);
        if (stage == Stage.INSIDE) {
            insidePower = side;
            stage = Stage.OUTSIDE;
            return;
        }
        power = DoubleStream.of(insidePower, side)
                .filter(Double::isFinite)
                .average()
                .orElse(power);
        falls |= !(power > 0) && deviate.q() > ROUNDING;
        stage = Stage.DONE;
    }

    /** The Jacobian is lambda^(m-1) 2q / |grad G . xi|, and grad G . xi = power q / lambda. */
    Draw draw() {
        double logWeight = deviate.logWeight(objective.mixture(), point);
        double logJacobian = deviate.xi().length * Math.log(lambda) + Math.log(2 / Math.abs(power));
        return deviate.draw(point, Double.isFinite(logJacobian) ? logWeight + logJacobian : logWeight);
    }
}
