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
        heads = solve(1, (v, b, state) -> problem.load(state, kappas[b]))[0];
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

    @Override
    public double[][] adjoint(double[][] weights) {
        return adjoints(new double[][][] {weights})[0];
    }

    /** A lambda = d(w'y)/dp for each state, and the gradient by kappa is minus the sum of lambda' (dA/dkappa) p. */
    @Override
    public double[][][] adjoints(double[][][] weights) {
        int nodes = equations.mesh.nodes();
        double[][][][] lambdas = solve(
                weights.length,
                (v, b, state) -> failed(b)
                        ? new double[nodes]
                        : problem.outputs().adjointLoad(state, weights[v][b], kappas[b], nodes));
        Element.Gradient byKappa = equations.element.gradient(equations.mesh, kappas.length);
        double[][][] gradients = new double[weights.length][kappas.length][];
        for (int b = 0; b < kappas.length; b++) {
            for (int v = 0; v < weights.length; v++) {
                gradients[v][b] = gradient(b, weights[v][b], lambdas[v][b], byKappa);
            }
        }
        return gradients;
    }

    private double[] gradient(int b, double[] weights, double[][] lambdas, Element.Gradient byKappa) {
        double[] gradient = new double[kappas[b].length];
        if (failed(b)) {
            Arrays.fill(gradient, Double.NaN);
            return gradient;
        }
        for (int state = 0; state < problem.states(); state++) {
            byKappa.subtract(lambdas[state], heads[b][state], gradient);
        }
        problem.outputs().completeGradient(weights, kappas[b], heads[b], gradient);
        return gradient;
    }

    @Override
    public double[][] tangent(double[][] directions) {
        return tangents(new double[][][] {directions})[0];
    }

    /** A dp = -A(dkappa) p for each state, with dkappa = kappa times the direction. */
    @Override
    public double[][][] tangents(double[][][] directions) {
        double[][][] dKappas = new double[directions.length][kappas.length][];
        for (int v = 0; v < directions.length; v++) {
            for (int b = 0; b < kappas.length; b++) {
                dKappas[v][b] = times(kappas[b], direction(directions[v], b));
            }
        }
        double[][][][] changes = solve(
                directions.length,
                (v, b, state) ->
                        equations.onUnknowns(equations.element.inflow(equations.mesh, dKappas[v][b], heads[b][state])));
        double[][][] rows = new double[directions.length][kappas.length][];
        for (int v = 0; v < directions.length; v++) {
            for (int b = 0; b < kappas.length; b++) {
                rows[v][b] = problem.outputs()
                        .tangent(kappas[b], heads[b], direction(directions[v], b), dKappas[v][b], changes[v][b]);
            }
        }
        return rows;
    }

    private double[] direction(double[][] directions, int b) {
        return failed(b) ? new double[kappas[b].length] : directions[b];
    }

    private static double[] times(double[] kappa, double[] direction) {
        double[] product = new double[kappa.length];
        for (int k = 0; k < product.length; k++) {
            product[k] = kappa[k] * direction[k];
        }
        return product;
    }

    @Override
    public void close() {
        factors.close();
    }

    private boolean failed(int b) {
        return outcomes.get(b) instanceof Outcome.Failure;
    }

    private interface Loads {
        double[] of(int vector, int point, int state);
    }

    /** By vector, point and state. */
    private double[][][][] solve(int vectors, Loads loads) {
        int states = problem.states();
        double[][][] all = new double[vectors * states][kappas.length][];
        for (int e = 0; e < all.length; e++) {
            for (int b = 0; b < kappas.length; b++) {
                all[e][b] = loads.of(e / states, b, e % states);
            }
        }
        double[][][] solved = factors.solveAll(all);
        double[][][][] solutions = new double[vectors][kappas.length][states][];
        for (int e = 0; e < all.length; e++) {
            for (int b = 0; b < kappas.length; b++) {
                solutions[e / states][b][e % states] = solved[e][b];
            }
        }
        return solutions;
    }
}
