package dev.tacit.api.inference;

import dev.tacit.api.noise.Whitening;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * F(theta) = |theta|^2 / 2 + misfit, the negative log posterior up to a constant. Ask for many points at once: a batch is
 * what gets spread over SIMD lanes, threads and machines. Results come in the order asked, and do not depend on how
 * points are batched. One thread uses a target at a time. Any call may throw a {@link dev.tacit.api.StopException}, which
 * must be let through.
 */
@ProviderType
public interface Target {
    int dimension();

    /** F at each point. */
    List<Evaluation> values(double[][] thetas);

    /** F and its gradient at each point. */
    List<Evaluation> gradients(double[][] thetas);

    /** F, its gradient and its Gauss-Newton Hessian at each point. For a log density, the Hessian is by differences. */
    List<Curvature> curvatures(double[][] thetas);

    /** The Gauss-Newton Hessian at theta times each direction, from Jacobian actions and with no matrix formed. */
    double[][] hessianTimes(double[] theta, double[][] directions);

    /**
     * Q' w at each point for each vector of weights on the outputs, with Q their Jacobian: rows of Q, or sums of them. A
     * point's products share one forward solve, and with an adjoint each costs one more.
     */
    default List<JacobianProducts> adjoints(double[][] thetas, double[][] weights) {
        return curvatures(thetas).stream()
                .map(at -> JacobianProducts.of(at, weights, true))
                .toList();
    }

    /** Q v at each point for each direction in theta: columns of Q, or sums of them. They cost as {@link #adjoints} do. */
    default List<JacobianProducts> tangents(double[][] thetas, double[][] directions) {
        return curvatures(thetas).stream()
                .map(at -> JacobianProducts.of(at, directions, false))
                .toList();
    }

    /** The rows of Q at each point, one for each output, by the cheapest means on offer and with no Hessian formed. */
    default List<JacobianProducts> jacobians(double[][] thetas) {
        return curvatures(thetas).stream()
                .map(at -> new JacobianProducts(at.point(), at.jacobian()))
                .toList();
    }

    /** Whether the misfit has {@linkplain #whitening residuals}. A model that gives a log density has none. */
    default boolean hasResiduals() {
        return false;
    }

    /**
     * The whitened residuals r of these outputs, and the W with which W Q is their Jacobian. W takes a change of all the
     * outputs, and gives the forecasts no weight. Costs no solve.
     */
    default Whitening whitening(double[] outputs) {
        throw new UnsupportedOperationException("this target has no residuals");
    }

    /**
     * What the user calls a reading, and its group, which may be empty.
     *
     * @param limit whether the reading is only known to lie beyond a value
     * @param levelEstimated whether its sd has a factor that is estimated from the residuals
     */
    record Label(String name, String group, boolean limit, boolean levelEstimated) {}

    /** One for each residual, for messages. Empty where they are not known. */
    default List<Label> labels() {
        return List.of();
    }

    /** Whether the model has an adjoint. Without one, a gradient costs a solve or more for each dimension. */
    boolean hasGradient();

    /** F at theta, had the model given these outputs. Costs no solve. */
    double objective(double[] theta, double[] outputs);

    /** The same target on coarser levels, coarsest first. */
    List<Target> levels();

    /** The cost of one solve here, in fine solves. */
    double cost();

    /**
     * The fine solves that the budget still allows this stage, with a limit on time counted at the pace so far. Infinite
     * where there is no budget. Whatever prepares for draws must leave some for them.
     */
    default double solvesLeft() {
        return Double.POSITIVE_INFINITY;
    }

    /** Points that earlier stages have run on this level, as far as they were kept. They cost nothing, and never change. */
    default List<Evaluation> earlierRuns() {
        return List.of();
    }

    /** The fine solves spent so far, on all levels together. Use differences of it. */
    double solves();
}
