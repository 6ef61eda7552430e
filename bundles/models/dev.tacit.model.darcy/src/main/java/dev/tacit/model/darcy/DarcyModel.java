package dev.tacit.model.darcy;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Landmark;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.api.solver.Factors;
import dev.tacit.api.solver.Solver;
import dev.tacit.model.darcy.kernel.Exponential;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One level of the model. Its input is ln K. */
final class DarcyModel implements Model {
    private final GridLevels levels;
    private final LevelProblem problem;
    private final Solver solver;
    private final Field field;

    DarcyModel(GridLevels levels, LevelProblem problem, Solver solver) {
        this.levels = levels;
        this.problem = problem;
        this.solver = solver;
        this.field = mesh().field(problem.equations().system.stencil().nodal());
    }

    Mesh mesh() {
        return problem.equations().mesh;
    }

    String solverDescription() {
        return solver.description();
    }

    @Override
    public Inputs inputs() {
        return field;
    }

    @Override
    public double[] predict(double[] input) {
        Outcome outcome = predictAll(new double[][] {input}).get(0);
        if (outcome instanceof Outcome.Failure failure) {
            throw new ArithmeticException(failure.reason());
        }
        return ((Outcome.Values) outcome).values();
    }

    @Override
    public List<Outcome> predictAll(double[][] inputs) {
        double[][] kappas = kappas(inputs);
        double[][][] loads = new double[inputs.length][problem.states()][];
        for (int b = 0; b < inputs.length; b++) {
            for (int state = 0; state < problem.states(); state++) {
                loads[b][state] = problem.load(state, kappas[b]);
            }
        }
        List<Solver.Solution> solutions = solver.solveAt(kappas, loads);
        List<Outcome> outcomes = new ArrayList<>(inputs.length);
        for (int b = 0; b < inputs.length; b++) {
            Solver.Solution solution = solutions.get(b);
            outcomes.add(problem.outcome(inputs[b], kappas[b], solution.values(), solution.failure()));
        }
        return outcomes;
    }

    @Override
    public Linearization linearize(double[][] inputs) {
        double[][] kappas = kappas(inputs);
        Factors factors = solver.factor(kappas);
        try {
            return new DarcyLinearization(problem, inputs, kappas, factors);
        } catch (RuntimeException e) {
            factors.close();
            throw e;
        }
    }

    private double[][] kappas(double[][] inputs) {
        double[][] kappas = new double[inputs.length][];
        for (int b = 0; b < inputs.length; b++) {
            if (inputs[b].length != field.size()) {
                throw new IllegalArgumentException(
                        "the field has " + field.size() + " points, not " + inputs[b].length);
            }
            kappas[b] = Exponential.of(inputs[b]);
        }
        return kappas;
    }

    @Override
    public int batchSize() {
        return solver.batchSize();
    }

    @Override
    public int concurrency() {
        return solver.concurrency();
    }

    @Override
    public Set<Ability> abilities() {
        return Set.of(Ability.ADJOINT, Ability.TANGENT);
    }

    @Override
    public List<Integer> levels() {
        return levels.below(mesh().nx);
    }

    @Override
    public Model atLevel(int level) {
        return level >= mesh().nx ? this : levels.at(level);
    }

    @Override
    public double cost() {
        return levels.share(mesh());
    }

    @Override
    public List<Forecast> forecasts() {
        return levels.quantities().forecasts();
    }

    @Override
    public List<Landmark> landmarks() {
        return levels.quantities().landmarks();
    }
}
