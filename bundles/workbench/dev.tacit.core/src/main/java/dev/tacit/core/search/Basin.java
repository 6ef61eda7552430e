package dev.tacit.core.search;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Target;
import dev.tacit.api.noise.Whitening;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.WhitenedJacobian;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A minimum with the Jacobian there, which tells without a run whether a point leads to it. */
final class Basin {
    /** The share of a point's offset that the linear model may get wrong. */
    private static final double CONTRACTION = 0.3;

    /** An axis is a ridge where its posterior sd is over a fifth of the prior's. */
    private static final double LOOSE = 25;

    /** How far along a ridge to start again, in prior sds. */
    private static final double STRIDE = 1.5;

    private final Evaluation bottom;
    private final Whitening whitening;
    private final WhitenedJacobian jacobian;
    private final Mode mode;

    private Basin(Evaluation bottom, Whitening whitening, WhitenedJacobian jacobian) {
        this.bottom = bottom;
        this.whitening = whitening;
        this.jacobian = jacobian;
        this.mode =
                new Mode(bottom.theta(), bottom.value(), jacobian.gaussNewton().repaired());
    }

    /** Costs nothing where the optimizer took the Jacobian there. Empty for a log density, or where it fails. */
    static Optional<Basin> at(Target target, Evaluation point) {
        if (!target.hasResiduals() || point.failed()) {
            return Optional.empty();
        }
        Whitening whitening = target.whitening(point.outputs());
        return Optional.of(target.jacobians(new double[][] {point.theta()}).get(0))
                .filter(rows -> !rows.point().failed())
                .map(rows -> new Basin(point, whitening, WhitenedJacobian.of(rows, whitening)));
    }

    /** A point far out on each side along the softest axis, if the data leave that one loose: a ridge may dip again. */
    List<double[]> alongRidge() {
        int softest = mode.precision().eigenvalues().length - 1;
        double[] axis = mode.precision().eigenvectors()[softest];
        return mode.precision().eigenvalues()[softest] > LOOSE
                ? List.of()
                : List.of(Vectors.plus(bottom.theta(), STRIDE, axis), Vectors.plus(bottom.theta(), -STRIDE, axis));
    }

    double logMass() {
        return mode.logMass();
    }

    /** How far the Gauss-Newton step from the bottom would go, in posterior sds. */
    double shortfall() {
        double[] gradient = Vectors.plus(bottom.theta(), 1, jacobian.transposeTimes(whitening.residuals()));
        return Vectors.norm(mode.precision().inverseRoot(gradient));
    }

    /** From the bottom, in posterior sds. */
    double distance(Evaluation point) {
        return Vectors.norm(mode.whiten(point.theta()));
    }

    /**
     * Whether the model is so nearly linear from here to the point that a Gauss-Newton step from there comes most of the
     * way back. Each axis of the Hessian is asked in turn, so that a stiff one cannot hide a second mode along another.
     */
    boolean draws(Evaluation point) {
        if (point.failed() || point.value() < bottom.value()) {
            return false;
        }
        double[] offset = Vectors.plus(point.theta(), -1, bottom.theta());
        double[] unforeseen = Vectors.plus(
                whitening.times(Vectors.plus(point.outputs(), -1, bottom.outputs())), -1, jacobian.times(offset));
        double[] miss = mode.precision().solve(jacobian.transposeTimes(unforeseen));
        double[][] axes = mode.precision().eigenvectors();
        return Vectors.norm(unforeseen) <= CONTRACTION * distance(point)
                && IntStream.range(0, axes.length)
                        .allMatch(k -> Math.abs(Vectors.dot(axes[k], miss))
                                <= CONTRACTION * Math.abs(Vectors.dot(axes[k], offset))
                                        + 1 / Math.sqrt(mode.precision().eigenvalues()[k]));
    }
}
