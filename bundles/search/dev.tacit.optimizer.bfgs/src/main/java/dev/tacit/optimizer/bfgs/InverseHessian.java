package dev.tacit.optimizer.bfgs;

import static dev.tacit.math.Vectors.add;
import static dev.tacit.math.Vectors.dot;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Precision;
import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** BFGS's estimate B of the inverse Hessian: a first guess, and every update since. No matrix is formed. */
final class InverseHessian {
    private final Precision guess;
    private final List<Secant> secants = new ArrayList<>();

    /** A step s, the change y of the gradient along it, and s . y. */
    private record Secant(double[] s, double[] y, double curvature) {}

    InverseHessian(Precision guess) {
        this.guess = guess;
    }

    /** The prior's covariance. It is right wherever the data say nothing, so it is not rescaled. */
    static InverseHessian ofPrior(int dimension) {
        return new InverseHessian(new Precision(dimension, new double[0], new double[0][]));
    }

    /** Makes B y = s. Returns false, and changes nothing, if B would not stay positive definite. */
    boolean update(Evaluation from, Evaluation to) {
        double[] s = Vectors.plus(to.theta(), -1, from.theta());
        double[] y = Vectors.plus(to.gradient(), -1, from.gradient());
        double curvature = dot(s, y);
        return curvature > 1e-12 * Vectors.norm(s) * Vectors.norm(y) && secants.add(new Secant(s, y, curvature));
    }

    /** B v, by the two-loop recursion (Nocedal and Wright, algorithm 7.4). */
    double[] times(double[] v) {
        double[] q = v.clone();
        double[] shares = new double[secants.size()];
        for (int k = shares.length - 1; k >= 0; k--) {
            Secant secant = secants.get(k);
            shares[k] = dot(secant.s, q) / secant.curvature;
            add(q, -shares[k], secant.y);
        }
        double[] r = guess.solve(q);
        for (int k = 0; k < shares.length; k++) {
            Secant secant = secants.get(k);
            add(r, shares[k] - dot(secant.y, r) / secant.curvature, secant.s);
        }
        return r;
    }

    double[][] matrix() {
        int dimension = guess.dimension();
        return IntStream.range(0, dimension)
                .mapToObj(i -> times(Vectors.unit(dimension, i)))
                .toArray(double[][]::new);
    }
}
