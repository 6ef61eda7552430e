package dev.tacit.optimizer.gaussnewton;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.JacobianProducts;
import dev.tacit.api.inference.Target;
import dev.tacit.api.noise.Whitening;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.Basis;
import dev.tacit.spectral.Spectrum;
import dev.tacit.spectral.WhitenedJacobian;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** F near a point as g' v + v' H v / 2, with H the Gauss-Newton Hessian. */
final class QuadraticModel {
    /** With an adjoint, a Jacobian of more solves than this costs more than the products that one step needs. */
    private static final int LARGEST_JACOBIAN = 200;

    /** A Krylov space is wide enough once its step leaves this share of the gradient. */
    private static final double FORCING = 0.05;

    private static final int WIDEST_SPACE = 60;

    /** With an adjoint, a Jacobian of this many solves is worth using for more than one step. */
    private static final int REUSED = 21;

    private final Evaluation point;
    private final Spectrum hessian;
    private final Whitening whitening;

    /** Null where H is known only from its products. */
    private final @Nullable WhitenedJacobian jacobian;

    private QuadraticModel(
            Evaluation point, Spectrum hessian, Whitening whitening, @Nullable WhitenedJacobian jacobian) {
        this.point = point;
        this.hessian = hessian;
        this.whitening = whitening;
        this.jacobian = jacobian;
    }

    /** Empty where the derivatives fail. */
    static Optional<QuadraticModel> at(Target target, Evaluation point) {
        double[][] at = {point.theta()};
        Whitening whitening = target.whitening(point.outputs());
        if (target.hasGradient() && Math.min(target.dimension(), point.outputs().length) > LARGEST_JACOBIAN) {
            return Optional.of(target.gradients(at).get(0))
                    .filter(sloped -> !sloped.failed())
                    .map(sloped -> new QuadraticModel(sloped, krylov(target, sloped), whitening, null));
        }
        JacobianProducts rows = target.jacobians(at).get(0);
        if (rows.point().failed()) {
            return Optional.empty();
        }
        WhitenedJacobian jacobian = WhitenedJacobian.of(rows, whitening);
        Evaluation sloped =
                point.withGradient(Vectors.plus(point.theta(), 1, jacobian.transposeTimes(whitening.residuals())));
        return sloped.failed()
                ? Optional.empty()
                : Optional.of(new QuadraticModel(sloped, jacobian.gaussNewton(), whitening, jacobian));
    }

    /** H within the span of g, H g, H^2 g and so on, where conjugate gradients would seek the step. */
    private static Spectrum krylov(Target target, Evaluation point) {
        double[] gradient = point.gradient();
        Basis basis = new Basis(gradient.length);
        List<double[]> images = new ArrayList<>();
        basis.include(gradient, 0);
        Spectrum within = Spectrum.within(basis, images);
        while (basis.size() > images.size() && images.size() < WIDEST_SPACE) {
            double[][] newest = basis.from(images.size());
            double[] image = target.hessianTimes(point.theta(), newest)[0];
            images.add(image);
            within = Spectrum.within(basis, images);
            // Only the newest vector's image leaves the span, so it alone makes the residual of H v = g.
            double left = Vectors.norm(basis.outside(image))
                    * Math.abs(Vectors.dot(newest[0], within.repaired().solve(gradient)));
            if (left > FORCING * Math.min(Vectors.norm(gradient), Math.sqrt(Vectors.norm(gradient)))) {
                basis.include(image, 0);
            }
        }
        return within;
    }

    /** The same J and H with the true gradient at another point, which costs an adjoint model two solves. */
    Optional<QuadraticModel> movedTo(Target target, Evaluation other) {
        if (jacobian == null
                || !target.hasGradient()
                || Math.min(target.dimension(), other.outputs().length) < REUSED) {
            return Optional.empty();
        }
        return Optional.of(target.gradients(new double[][] {other.theta()}).get(0))
                .filter(sloped -> !sloped.failed())
                .map(sloped -> new QuadraticModel(sloped, hessian, whitening, jacobian));
    }

    /** The point, with its gradient. */
    Evaluation point() {
        return point;
    }

    /** sqrt(g' H^-1 g): the way to the model's minimum, in posterior standard deviations. */
    double distance() {
        return Math.sqrt(2 * fall(0));
    }

    /** The least damping whose step is no longer than the radius. */
    double damping(double radius) {
        double[] along = Vectors.times(hessian.vectors(), point.gradient());
        double rest = Vectors.norm(outside(point.gradient(), along));
        DoublePredicate fits = damping -> {
            double squares = Math.pow(rest / (1 + damping), 2);
            for (int k = 0; k < along.length; k++) {
                squares += Math.pow(along[k] / (hessian.values()[k] + damping), 2);
            }
            return squares <= radius * radius;
        };
        if (fits.test(0)) {
            return 0;
        }
        double low = 1e-3;
        double high = Math.min(Vectors.norm(point.gradient()) / radius, Double.MAX_VALUE);
        while (high > 1.02 * low) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (fits.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** v = -(H + damping I)^-1 g. */
    double[] step(double damping) {
        return downhill(point.gradient(), damping);
    }

    /** How far the model falls over that step: (damping |v|^2 - g' v) / 2. */
    double fall(double damping) {
        double[] step = step(damping);
        return Math.max(0, (damping * Vectors.dot(step, step) - Vectors.dot(point.gradient(), step)) / 2);
    }

    /**
     * What to add to the step so as to undo the part of a trial's residuals that J did not foresee. It bends the step
     * along a curved valley, as geodesic acceleration does, for no run beyond the trial itself.
     */
    Optional<double[]> bend(Evaluation trial, double damping) {
        if (jacobian == null || trial.failed()) {
            return Optional.empty();
        }
        double[] unforeseen = Vectors.plus(
                whitening.times(Vectors.plus(trial.outputs(), -1, point.outputs())),
                -1,
                jacobian.times(Vectors.plus(trial.theta(), -1, point.theta())));
        return Optional.of(downhill(jacobian.transposeTimes(unforeseen), damping));
    }

    private double[] downhill(double[] slope, double damping) {
        double[] along = Vectors.times(hessian.vectors(), slope);
        double[] step = Vectors.scaled(-1 / (1 + damping), outside(slope, along));
        for (int k = 0; k < along.length; k++) {
            Vectors.add(step, -along[k] / (hessian.values()[k] + damping), hessian.vectors()[k]);
        }
        return step;
    }

    /** The part of v in which H is the identity. */
    private double[] outside(double[] v, double[] along) {
        if (along.length == v.length) {
            return new double[v.length];
        }
        return along.length == 0 ? v : Vectors.plus(v, -1, Vectors.combined(along, hessian.vectors()));
    }
}
