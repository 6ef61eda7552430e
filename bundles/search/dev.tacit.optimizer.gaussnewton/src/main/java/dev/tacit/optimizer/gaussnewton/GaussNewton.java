package dev.tacit.optimizer.gaussnewton;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Target;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Least squares in a trust region, on each coarse level and then on the target, each from the last one's minimum. */
@Component(property = Provider.NAME + "=gauss-newton")
public final class GaussNewton implements Optimizer {
    static final Setting<Double> TOLERANCE = Setting.positive("tolerance")
            .orElse(0.01)
            .help("Stop at this estimated distance from the minimum, in posterior standard deviations.");
    static final Setting<Integer> ITERATIONS =
            Setting.integer("iterations", 1, 1_000_000).orElse(1000).help("The most iterations on each grid.");

    /** A coarse grid's minimum is several posterior sds from the next one's, so it need not be found closely. */
    private static final double COARSE_TOLERANCE = 1;

    /** A centre that is d posterior sds off multiplies R by exp(d^2). This much costs a tenth of the samples. */
    private static final double HARMLESS = 0.3;

    @Override
    public String description() {
        return "Gauss-Newton in a trust region, bent along valleys, from the coarsest grid to the finest";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(TOLERANCE, ITERATIONS);
    }

    @Override
    public Optimum minimize(Target target, double[] start, Settings settings, Context context) {
        if (!target.hasResiduals()) {
            throw new InputException("The optimizer \"gauss-newton\" needs a prediction of each reading, and this"
                    + " model gives a log density. Use optimizer.type = \"bfgs\".");
        }
        double tolerance = settings.get(TOLERANCE);
        int limit = settings.get(ITERATIONS);
        double[] theta = start;
        int iterations = 0;
        for (Target level : target.levels()) {
            TrustRegionDescent coarse = new TrustRegionDescent(level, theta);
            coarse.minimize(Math.max(tolerance, COARSE_TOLERANCE), limit);
            coarse.point()
                    .failure()
                    .ifPresent(reason ->
                            context.note("The optimizer skips a coarse level on which the model fails: " + reason));
            theta = coarse.point().theta();
            iterations += coarse.iterations();
        }
        TrustRegionDescent descent = new TrustRegionDescent(target, theta);
        if (descent.point().failed() && iterations > 0) {
            context.note("The model fails at the coarse levels' minimum, so the optimizer starts again without them.");
            descent = new TrustRegionDescent(target, start);
        }
        TrustRegionDescent.Ending end = descent.minimize(tolerance, limit);
        boolean usable = !descent.point().failed() && judge(end, descent.distance(), context);
        return new Optimum(descent.point(), usable, iterations + descent.iterations(), Optional.empty());
    }

    /** Whether the point serves as the MAP. Says why where it does not. */
    private static boolean judge(TrustRegionDescent.Ending end, double distance, Context context) {
        if (end == TrustRegionDescent.Ending.CONVERGED
                || (end != TrustRegionDescent.Ending.OUT_OF_ITERATIONS && distance <= HARMLESS)) {
            return true;
        }
        String cause = switch (end) {
            case OUT_OF_ITERATIONS -> "it ran out of iterations. Raise optimizer.iterations.";
            case BLOCKED -> "the model fails on the way there. Narrow the prior to where the model runs.";
            default -> "F does not fall where its derivatives point. Test them with `tacit check`.";
        };
        context.note(String.format(
                Locale.ROOT, "A search stopped about %.2g posterior sd short of a minimum: %s", distance, cause));
        return false;
    }
}
