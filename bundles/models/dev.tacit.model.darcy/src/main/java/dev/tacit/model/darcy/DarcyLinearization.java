package dev.tacit.model.darcy;

import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Outcome;
import dev.tacit.api.solver.Factors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A batch solved for every state, with its factors kept. Derivatives are by ln kappa. */
final class DarcyLinearization implements Linearization {
    private final LevelProblem problem;
    private final Equations equations;
    private final double[][] kappas;
    private final Factors factors;
    private final List<Outcome> outcomes = new ArrayList<>();

    /** By point, state and node, with the held heads put in. */
    private final double[][][] heads;

    DarcyLinearization(LevelProblem problem, double[][] logKappas, double[][] kappas, Factors factors) {
        this.problem = problem;
        this.equations = problem.equations();
        this.kappas = kappas;
        this.factors = factors;
        heads = solve((b, state) -> problem.load(state, kappas[b]));
        int[] wanted = problem.wanted();
        for (int b = 0; b < kappas.length; b++) {
            double[][] atWanted = new double[problem.states()][wanted.length];
            for (int state = 0; state < atWanted.length; state++) {
                for (int slot = 0; slot < wanted.length; slot++) {
                    atWanted[state][slot] = heads[b][state][wanted[slot]];
                }
            }
            outcomes.add(problem.outcome(logKappas[b], kappas[b], atWanted, factors.failure(b)));
            if (problem.baseState() != OutputTerms.NONE) {
                heads[b][problem.baseState()] = equations.withHeldHeads(heads[b][problem.baseState()]);
            }
        }
    }

    @Override
    public List<Outcome> outcomes() {
        return outcomes;
    }

    /** A lambda = d(w'y)/dp for each state, and the gradient by kappa is minus the sum of lambda' (dA/dkappa) p. */
    @Override
    public double[][] adjoint(double[][] weights) {
        int nodes = equations.mesh.nodes();
        double[][][] lambdas = solve((b, state) ->
                failed(b) ? new double[nodes] : problem.outputs().adjointLoad(state, weights[b], kappas[b], nodes));
        double[][] gradients = new double[kappas.length][];
        for (int b = 0; b < kappas.length; b++) {
            gradients[b] = new double[kappas[b].length];
            if (failed(b)) {
                Arrays.fill(gradients[b], Double.NaN);
                continue;
            }
            for (int state = 0; state < problem.states(); state++) {
                equations.element.subtractGradient(equations.mesh, lambdas[b][state], heads[b][state], gradients[b]);
            }
            problem.outputs().completeGradient(weights[b], kappas[b], heads[b], gradients[b]);
        }
        return gradients;
    }

    /** A dp = -A(dkappa) p for each state, with dkappa = kappa v. */
    @Override
    public double[][] tangent(double[][] directions) {
        double[][] v = new double[kappas.length][];
        double[][] dKappas = new double[kappas.length][];
        for (int b = 0; b < kappas.length; b++) {
            v[b] = failed(b) ? new double[kappas[b].length] : directions[b];
            dKappas[b] = new double[kappas[b].length];
            for (int k = 0; k < v[b].length; k++) {
                dKappas[b][k] = kappas[b][k] * v[b][k];
            }
        }
        double[][][] changes = solve((b, state) ->
                equations.onUnknowns(equations.element.inflow(equations.mesh, dKappas[b], heads[b][state])));
        double[][] rows = new double[kappas.length][];
        Arrays.setAll(rows, b -> problem.outputs().tangent(kappas[b], heads[b], v[b], dKappas[b], changes[b]));
        return rows;
    }

    @Override
    public void close() {
        factors.close();
    }

    private boolean failed(int b) {
        return outcomes.get(b) instanceof Outcome.Failure;
    }

    private interface Loads {
        double[] of(int point, int state);
    }

    private double[][][] solve(Loads loads) {
        double[][][] solutions = new double[kappas.length][problem.states()][];
        for (int state = 0; state < problem.states(); state++) {
            double[][] batch = new double[kappas.length][];
            for (int b = 0; b < batch.length; b++) {
                batch[b] = loads.of(b, state);
            }
            double[][] solved = factors.solve(batch);
            for (int b = 0; b < batch.length; b++) {
                solutions[b][state] = solved[b];
            }
        }
        return solutions;
    }
}
