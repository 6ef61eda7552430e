package dev.tacit.optimizer.bfgs;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Target;
import dev.tacit.optimizer.bfgs.BfgsDescent.End;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Minimises on each coarse level and then on the target, each from the point and inverse Hessian of the last. */
@Component(property = Provider.NAME + "=bfgs")
public final class Bfgs implements Optimizer {
    static final Setting<Double> TOLERANCE = Setting.positive("tolerance")
            .orElse(0.01)
            .help("Stop at this estimated distance from the minimum, in posterior standard deviations.");
    static final Setting<Integer> ITERATIONS =
            Setting.integer("iterations", 1, 1_000_000).orElse(1000).help("The most iterations on each grid.");

    /** A stall closer than this, in posterior sds, is not worth a word. */
    private static final double UNNOTICEABLE = 0.02;

    /** A centre that is d posterior sds off multiplies R by exp(d^2). This much costs a tenth of the samples. */
    private static final double HARMLESS = 0.3;

    /** Above this dimension the inverse Hessian is too large to hand on as a matrix. */
    private static final int LARGEST_MATRIX = 2000;

    @Override
    public String description() {
        return "BFGS with a cubic Wolfe line search, from the coarsest grid to the finest";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(TOLERANCE, ITERATIONS);
    }

    @Override
    public Optimum minimize(Target target, double[] start, Settings settings, Context context) {
        double tolerance = settings.get(TOLERANCE);
        int limit = settings.get(ITERATIONS);
        BfgsDescent descent = new BfgsDescent(target, start);
        LevelMinima ladder = new LevelMinima();
        for (Target level : target.levels()) {
            Optional<String> failure = climb(descent, ladder, level).failure();
            if (failure.isPresent()) {
                context.note("The optimizer skips a coarse level on which the model fails: " + failure.get());
            } else if (descent.minimize(tolerance, limit, false) == End.CONVERGED) {
                ladder.add(level, descent.point().theta());
            }
        }
        Evaluation first = climb(descent, ladder, target);
        if (first.failed() && descent.iterations() > 0) {
            context.note("The model fails at the coarse levels' minimum, so the optimizer starts again without them.");
            descent = new BfgsDescent(target, start);
            first = descent.moveTo(target, start);
        }
        if (first.failed()) {
            Optional<Evaluation> other = FailureDetours.near(target, start);
            if (other.isEmpty() || descent.moveTo(target, other.get().theta()).failed()) {
                return new Optimum(first, false, 0, Optional.empty());
            }
            context.note("The optimizer starts from another point, as the model fails at the first: "
                    + first.failure().orElseThrow());
        }
        End end = descent.minimize(tolerance, limit, true);
        return new Optimum(
                descent.point(),
                judge(end, descent.distance(), target, context),
                descent.iterations(),
                start.length <= LARGEST_MATRIX ? Optional.of(descent.inverse().matrix()) : Optional.empty());
    }

    private static Evaluation climb(BfgsDescent descent, LevelMinima ladder, Target level) {
        return ladder.predict(level)
                .map(theta -> descent.moveTo(level, theta))
                .filter(point -> !point.failed())
                .orElseGet(() -> descent.moveTo(level, descent.point().theta()));
    }

    /** Whether the point serves as the MAP. Says why where it is not within the tolerance. */
    private static boolean judge(End end, double distance, Target target, Context context) {
        if (end == End.CONVERGED) {
            return true;
        }
        String cause = switch (end) {
            case OUT_OF_ITERATIONS -> "it ran out of iterations. Raise optimizer.iterations.";
            case BLOCKED -> "the model fails on the way there. Narrow the prior to where the model runs.";
            default ->
                target.hasGradient()
                        ? "F does not fall where its gradient points. Test the derivatives with `tacit check`."
                        : "F does not fall where its finite differences point. Change optimizer.step: raise it"
                                + " if the model prints few digits.";
        };
        String message = String.format(
                Locale.ROOT, "A search stopped about %.2g posterior sd short of a minimum: %s", distance, cause);
        boolean usable = end != End.OUT_OF_ITERATIONS && distance <= HARMLESS;
        // This may be one start of many. The workbench warns if the best has not converged.
        if (!usable || distance > UNNOTICEABLE) {
            context.note(message);
        }
        return usable;
    }
}
