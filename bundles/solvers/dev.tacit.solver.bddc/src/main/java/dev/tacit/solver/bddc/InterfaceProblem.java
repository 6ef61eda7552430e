package dev.tacit.solver.bddc;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * The system S u = g on the interface for one coefficient at a time, and its BDDC preconditioner. Subdomains work in parallel, but
 * their results are added in a fixed order, so the thread count changes no bit.
 */
final class InterfaceProblem {
    /** How many cells make a task worth handing to another thread. The set-up costs far more for each. */
    private static final int SET_UP_GRAIN = 512;

    private static final int SWEEP_GRAIN = 8192;

    private final Decomposition decomposition;
    private final List<Subdomain> subdomains;
    private final SharedLoops workers;
    private final DirichletProblem[] dirichlet;
    private final NeumannProblem[] neumann;
    private DMatrixSparseCSC coarseFactor = new DMatrixSparseCSC(0, 0, 0);

    /** Each subdomain's share of each of its interface nodes. The stiffer side takes more, which absorbs jumps. */
    private final double[][] weights;

    InterfaceProblem(Decomposition decomposition, SharedLoops workers) {
        this.decomposition = decomposition;
        this.subdomains = decomposition.subdomains;
        this.workers = workers;
        dirichlet = subdomains.stream().map(DirichletProblem::new).toArray(DirichletProblem[]::new);
        neumann = subdomains.stream().map(NeumannProblem::new).toArray(NeumannProblem[]::new);
        weights = each(s -> new double[subdomains.get(s).shared().length]);
    }

    /** Makes it the problem of this coefficient, whatever it was before. */
    InterfaceProblem setUp(double[] kappa) {
        if (!decomposition.anchored) {
            throw new Breakdown("a part of the grid has neither a fixed head nor a leak, so the matrix is singular");
        }
        forEach(SET_UP_GRAIN, s -> {
            dirichlet[s].setUp(decomposition.system, kappa);
            neumann[s].setUp(dirichlet[s].schur);
        });
        coarseFactor = decomposition.coarse.factor(neumann);
        double[] total = sum(s -> dirichlet[s].stiffness);
        forEach(SWEEP_GRAIN, s -> {
            int[] shared = subdomains.get(s).shared();
            Arrays.setAll(weights[s], g -> dirichlet[s].stiffness[g] / total[shared[g]]);
        });
        return this;
    }

    /** g = f_G - A_GI A_II^-1 f_I. */
    double[] condense(double[] load) {
        double[] condensed = sum(s -> dirichlet[s].condense(load));
        RowLoops.add(condensed, 1, RowLoops.gather(load, decomposition.interfaceNodes), condensed.length);
        return condensed;
    }

    /** S u. */
    double[] times(double[] u) {
        return sum(s -> dirichlet[s].times(local(u, s)));
    }

    /** Shares out the residual, solves with the subdomains joined only by their constraints, and averages. */
    double[] precondition(double[] residual) {
        double[][] reduced = each(s -> neumann[s].reduce(weighted(local(residual, s), s)));
        double[] coarse = new double[decomposition.coarse.size];
        for (int s = 0; s < reduced.length; s++) {
            RowLoops.scatter(reduced[s], subdomains.get(s).coarse(), coarse);
        }
        TriangularSolver_DSCC.solveL(coarseFactor, coarse);
        TriangularSolver_DSCC.solveTranL(coarseFactor, coarse);
        return sum(s -> weighted(
                neumann[s].complete(
                        reduced[s], RowLoops.gather(coarse, subdomains.get(s).coarse())),
                s));
    }

    /** Writes the whole solution over zeros, given its values u on the interface. */
    void extend(double[] u, double[] load, double[] solution) {
        RowLoops.scatter(u, decomposition.interfaceNodes, solution);
        forEach(SWEEP_GRAIN, s -> dirichlet[s].extend(local(u, s), load, solution));
    }

    private double[] local(double[] whole, int s) {
        return RowLoops.gather(whole, subdomains.get(s).shared());
    }

    private double[] weighted(double[] values, int s) {
        double[] shares = weights[s];
        for (int g = 0; g < values.length; g++) {
            values[g] *= shares[g];
        }
        return values;
    }

    private double[] sum(IntFunction<double[]> part) {
        double[][] parts = each(part);
        double[] sum = new double[decomposition.interfaceNodes.length];
        for (int s = 0; s < parts.length; s++) {
            RowLoops.scatter(parts[s], subdomains.get(s).shared(), sum);
        }
        return sum;
    }

    private double[][] each(IntFunction<double[]> part) {
        double[][] parts = new double[subdomains.size()][];
        forEach(SWEEP_GRAIN, s -> parts[s] = part.apply(s));
        return parts;
    }

    private void forEach(int cells, IntConsumer task) {
        workers.forEach(subdomains.size(), Math.max(1, cells / (decomposition.side * decomposition.side)), task);
    }
}
