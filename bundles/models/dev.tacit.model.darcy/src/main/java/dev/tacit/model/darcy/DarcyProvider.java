package dev.tacit.model.darcy;

import dev.tacit.api.Context;
import dev.tacit.api.Names;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.solver.SolverProvider;
import dev.tacit.io.Observations;
import dev.tacit.spatial.CoordinateText;
import dev.tacit.spatial.MemoryCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** {@code [model] type = "darcy"}. */
@Component(property = Provider.NAME + "=darcy")
public final class DarcyProvider implements ModelProvider {
    private static final int MAX_SIDE = 16_384;
    private static final int MAX_CELLS = 2048 * 2048;

    /** The least that the model and any solver hold for a node. */
    private static final int BYTES_PER_NODE = 200;

    /** A flow has about 40 terms for each edge of its boundary. */
    private static final int BYTES_PER_FLOW_EDGE = 2000;

    private static final Setting<List<Integer>> CELLS = Setting.integer("cells", 1, MAX_SIDE)
            .map(side -> List.of(side, side))
            .or(Setting.integer("cells", 1, MAX_SIDE).list().where("two such as [nx, ny]", both -> both.size() == 2))
            .orElse(64)
            .help("How many cells the grid has along x and along y.");
    private static final Setting<String> SOLVER =
            Setting.text("solver").orElse("auto").help("The linear solver, such as \"auto\", \"direct\" or \"bddc\".");
    private static final Setting<Settings> SOLVER_OPTIONS =
            Setting.table("solver_options").orElse(Map.of()).help("The linear solver's own settings.");

    @Override
    public String description() {
        return "Steady flow in an aquifer, by finite elements, for a field of ln K";
    }

    @Override
    public List<Setting<?>> settings() {
        List<Setting<?>> all = new ArrayList<>(List.of(CELLS));
        all.addAll(Aquifer.SETTINGS);
        all.addAll(List.of(OutputQuantities.FORECASTS, SOLVER, SOLVER_OPTIONS));
        return all;
    }

    @Override
    public boolean placesReadings() {
        return true;
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        SolverProvider solvers = solvers(settings, context);
        Settings options = settings.get(SOLVER_OPTIONS).checked(solvers.settings());
        Aquifer aquifer = Aquifer.read(settings, context);
        Mesh mesh = mesh(settings, aquifer);
        OutputQuantities quantities = new OutputQuantities(aquifer, settings, observations);
        Observations.warnUnused(observations, List.of("x", "y", "kind", "experiment", "boundary"), context::warn);
        Equations equations;
        try {
            equations = Equations.of(aquifer, mesh);
        } catch (Equations.TooCoarse e) {
            throw settings.error(CELLS, String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException e) {
            throw settings.error(Boundaries.BOUNDARY, String.valueOf(e.getMessage()));
        }
        aquifer.boundaries().check(mesh, equations.contacts.heads().anyMatch(head -> head != 0), context);
        quantities.check(mesh, context);
        for (Well well : aquifer.allWells()) {
            if (mesh.misses(well.x(), well.y())) {
                throw settings.error(
                        CELLS,
                        "the outline is too narrow at the well at " + CoordinateText.point(well.x(), well.y())
                                + " for the grid to follow. Use more cells.");
            }
        }
        long flows = quantities.all().stream()
                .filter(quantity -> quantity.kind() == OutputQuantity.Kind.FLOW)
                .count();
        requireMemory(
                settings,
                "with " + flows + " flows, this grid ",
                (double) flows * (mesh.nx + mesh.ny) * BYTES_PER_FLOW_EDGE);
        if (equations.still(aquifer)) {
            context.warn(
                    "Nothing drives a flow: there is no source, no well and no difference in head. So heads say nothing about K.");
        }
        DarcyModel model = new GridLevels(
                        aquifer,
                        quantities,
                        equations,
                        (system, wanted) -> solvers.prepare(system, wanted, options, context))
                .at(mesh.nx);
        // Each thread's batch holds a solution and an adjoint for every experiment.
        double held = 16.0 * mesh.nodes() * aquifer.experiments().size() * model.batchSize() * context.threads();
        requireMemory(settings, "with its experiments on " + context.threads() + " threads, this grid ", held);
        context.note("Solver: " + model.solverDescription());
        return model;
    }

    private static void requireMemory(Settings settings, String what, double bytes) {
        MemoryCheck.shortage(bytes).ifPresent(cure -> {
            throw settings.error(CELLS, what + cure + ", or use fewer cells.");
        });
    }

    private static SolverProvider solvers(Settings settings, Context context) {
        String name = settings.get(SOLVER);
        List<String> known = context.names(SolverProvider.class);
        if (!known.contains(name)) {
            throw settings.error(SOLVER, "there is no solver \"" + name + "\". " + Names.advice(name, known));
        }
        return context.provider(SolverProvider.class, name);
    }

    private static Mesh mesh(Settings settings, Aquifer aquifer) {
        int nx = settings.get(CELLS).get(0);
        int ny = settings.get(CELLS).get(1);
        String grid = "a grid of " + nx + " by " + ny + " cells ";
        if (nx * ny > MAX_CELLS) {
            throw settings.error(CELLS, grid + "is past the limit of " + MAX_CELLS + " (2048 by 2048). Use fewer.");
        }
        requireMemory(
                settings,
                grid,
                (nx + 1.0)
                        * (ny + 1)
                        * (BYTES_PER_NODE + 8 * aquifer.experiments().size()));
        return new Mesh(aquifer.region(), nx, ny);
    }
}
