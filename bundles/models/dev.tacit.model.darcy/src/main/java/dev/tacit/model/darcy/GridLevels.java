package dev.tacit.model.darcy;

import dev.tacit.api.InputException;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Solver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The model on the study's grid and on coarser ones of the same shape. Each is made once. */
final class GridLevels {
    /** The fewest cells of the first two levels below a grid. They save the optimiser most of its fine solves. */
    private static final int FEWEST_CELLS = 64;

    /** A further level saves little, so it must say more about the fine grid. */
    private static final int FEWEST_FURTHER = 200;

    private final Aquifer aquifer;
    private final OutputQuantities quantities;
    private final Mesh finest;
    private final BiFunction<Diffusion, int[], Solver> solvers;
    private final Map<Integer, Equations> equations = new HashMap<>();
    private final Map<Integer, DarcyModel> models = new HashMap<>();

    GridLevels(
            Aquifer aquifer,
            OutputQuantities quantities,
            Equations finest,
            BiFunction<Diffusion, int[], Solver> solvers) {
        this.aquifer = aquifer;
        this.quantities = quantities;
        this.finest = finest.mesh;
        this.solvers = solvers;
        equations.put(finest.mesh.nx, finest);
    }

    OutputQuantities quantities() {
        return quantities;
    }

    double share(Mesh mesh) {
        return (double) mesh.active.length / finest.active.length;
    }

    /** @throws IllegalArgumentException if so few cells cannot hold the site */
    synchronized DarcyModel at(int nx) {
        return models.computeIfAbsent(nx, level -> {
            LevelProblem problem = LevelProblemBuilder.build(aquifer, equations(nx), quantities.all());
            return new DarcyModel(this, problem, solvers.apply(problem.equations().system, problem.wanted()));
        });
    }

    /** Halves the cells for as long as the grid still holds the site. Coarsest first. */
    synchronized List<Integer> below(int nx) {
        List<Integer> levels = new ArrayList<>();
        for (int level = nx / 2; level >= 4; level /= 2) {
            if (level * rows(level) < (levels.size() < 2 ? FEWEST_CELLS : FEWEST_FURTHER)) {
                break;
            }
            try {
                equations(level);
            } catch (IllegalArgumentException e) {
                break;
            }
            levels.add(0, level);
        }
        return levels;
    }

    private int rows(int nx) {
        return (int) Math.max(Math.min(2, finest.ny), Math.round((double) finest.ny * nx / finest.nx));
    }

    private Equations equations(int nx) {
        return equations.computeIfAbsent(nx, level -> {
            try {
                return Equations.of(aquifer, new Mesh(aquifer.region(), nx, rows(nx)));
            } catch (IllegalArgumentException | InputException e) {
                throw new IllegalArgumentException(
                        "a grid of " + nx + " cells in x is too coarse for this site. Use a finer one.", e);
            }
        });
    }
}
