package dev.tacit.solver.bddc;

import static dev.tacit.math.Vectors.add;
import static dev.tacit.math.Vectors.dot;

import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Preconditioned conjugate gradients. BDDC's eigenvalues are at least 1, so the preconditioned residual z bounds the error
 * in energy. Energy overlooks regions of small coefficient, so the largest entry of z must be small too.
 */
record ConjugateGradients(double tolerance, int limit) {
    /** Adds the solution to x, which starts at zero. Uses up the load. */
    Convergence solve(
            UnaryOperator<double[]> matrix, UnaryOperator<double[]> preconditioner, double[] load, double[] x) {
        List<Double> alphas = new ArrayList<>();
        List<Double> betas = new ArrayList<>();
        double[] r = load;
        double[] z = preconditioner.apply(r);
        double[] p = z;
        double rz = dot(r, z);
        double energy = 0;
        while (!(rz <= tolerance * tolerance * energy && largest(z) <= tolerance * largest(x))) {
            if (!Double.isFinite(rz)) {
                throw new Breakdown("the residual is not finite");
            } else if (alphas.size() == limit) {
                throw new Breakdown("conjugate gradients did not converge in " + limit
                        + " iterations. Raise model.solver_options.iterations, or use solver = \"direct\"");
            }
            double[] q = matrix.apply(p);
            double alpha = rz * Breakdown.reciprocal(dot(p, q));
            add(x, alpha, p);
            add(r, -alpha, q);
            energy += alpha * rz;
            z = preconditioner.apply(r);
            double next = dot(r, z);
            p = Vectors.plus(z, next / rz, p);
            alphas.add(alpha);
            betas.add(next / rz);
            rz = next;
        }
        return new Convergence(alphas, betas);
    }

    private static double largest(double[] v) {
        double largest = 0;
        for (double entry : v) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }
}
