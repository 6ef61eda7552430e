package dev.tacit.sampler.ensemble;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.inference.ExpectedSolves;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import dev.tacit.math.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** An iterative ensemble smoother. It needs no MAP and no derivatives, and its answer is approximate. */
@Component(property = Provider.NAME + "=ensemble")
public final class EnsembleSampler implements Sampler {
    static final Setting<Integer> MEMBERS = Setting.integer("members", EnsemblePlan.LEAST_MEMBERS, 1000)
            .optional()
            .help("How many members. By default it follows from the budget and the number of parameters.");
    static final Setting<Integer> ITERATIONS = Setting.integer("iterations", 2, 100)
            .optional()
            .help(
                    "The most times that each member is run, the prior's run included. By default it follows from the budget.");

    /** Up to here the learned map is exact for few runs. */
    private static final int FEW_PARAMETERS = 20;
    /** Beyond this, one Jacobian by differences costs more than a whole ensemble, and its Hessian fills the heap. */
    private static final int TOO_MANY_TO_DIFFERENCE = 1000;
    /** The linear map needs about this many Jacobians within the search's half of the budget, and then a pilot. */
    private static final int JACOBIANS = 20;

    private static final int PILOT = 1000;
    /** About the least with which chains converge without gradients. */
    private static final double CHAINS = 50_000;

    @Override
    public String description() {
        return "An iterative ensemble smoother, for many parameters, no adjoint and a few hundred runs. Approximate.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(MEMBERS, ITERATIONS);
    }

    @Override
    public Set<Need> needs(SamplingJob job) {
        return Set.of(Need.RESIDUALS);
    }

    @Override
    public Optional<Suitability> suitability(SamplingJob job) {
        int m = job.target().dimension();
        double left = job.target().solvesLeft();
        if (m <= FEW_PARAMETERS || job.target().hasGradient()) {
            return Optional.empty();
        }
        boolean dear = left < JACOBIANS * (m + 2.0) + PILOT || (m > TOO_MANY_TO_DIFFERENCE && Double.isInfinite(left));
        if (job.modes().isEmpty() && dear) {
            return Optional.of(new Suitability(
                    Suitability.FIRST_CHOICE,
                    "gives an approximate answer without Jacobians, which take " + Numbers.count(m) + " runs each"));
        }
        return left < CHAINS
                ? Optional.of(new Suitability(
                        Suitability.GENERAL + 1, "gives an approximate answer where the budget cannot pay for chains"))
                : Optional.empty();
    }

    @Override
    public ExpectedSolves expectedSolves(SamplingJob job) {
        EnsemblePlan plan = EnsemblePlan.of(job);
        return new ExpectedSolves(plan.members() * plan.iterations(), 0, Optional.empty());
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new EnsembleSampling(job);
    }
}
