package dev.tacit.solver.bddc;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.SolverProvider;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;

/** The service behind {@code solver = "bddc"}. */
@Component(property = Provider.NAME + "=bddc")
public final class BddcProvider implements SolverProvider {
    static final Setting<Integer> SUBDOMAIN = Setting.integer("subdomain", 2, 128)
            .optional()
            .help("The most cells along a side of a subdomain. By default 8, or 16 on grids of over 128 x 128 cells.");
    static final Setting<Double> TOLERANCE = Setting.positive("tolerance")
            .where("a number from 1e-15 to 1e-4", value -> value >= 1e-15 && value <= 1e-4)
            .orElse(1e-10)
            .help("The estimated relative error at which conjugate gradients stop.");
    static final Setting<Integer> ITERATIONS = Setting.integer("iterations", 1, 100_000)
            .orElse(500)
            .help("A solve that needs more iterations than this fails.");
    static final Setting<Boolean> VERBOSE = Setting.flag("verbose")
            .orElse(false)
            .help("Print the iterations and the estimated condition number of the solves.");

    @Override
    public String description() {
        return "Conjugate gradients on the interface between subdomains, preconditioned by BDDC";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(SUBDOMAIN, TOLERANCE, ITERATIONS, VERBOSE);
    }

    @Override
    public BddcSolver prepare(Diffusion system, int[] wanted, Settings settings, Context context) {
        int side = settings.find(SUBDOMAIN).orElse(system.nx() * system.ny() > 128 * 128 ? 16 : 8);
        Consumer<Convergence> listener = !settings.get(VERBOSE)
                ? convergence -> {}
                : convergence -> context.note(String.format(
                        Locale.ROOT,
                        "BDDC on %d x %d cells: %d iterations, condition number about %.2g",
                        system.nx(),
                        system.ny(),
                        convergence.iterations(),
                        convergence.condition()));
        return new BddcSolver(
                new Decomposition(system, side),
                wanted,
                new ConjugateGradients(settings.get(TOLERANCE), settings.get(ITERATIONS)),
                new SharedLoops(context.threads()),
                listener);
    }
}
