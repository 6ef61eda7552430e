package dev.tacit.sampler.learned;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the model is likely to fail. A model mostly fails beyond a smooth limit, so a plane or a quadric is sought that
 * parts the failures from the rest. Where none does, nearness decides. Both lean towards success, since a draw that
 * fails costs one run, and one that succeeds against the odds has a large weight.
 *
 * @param frame whitens theta
 * @param boundary the log odds of failure, by monomial. Empty where no such surface parts them
 * @param successes whitened, as are the failures. Both are empty where there is a boundary
 */
record FailureRegion(Mode frame, double[] boundary, double[][] successes, double[][] failures) {
    /** Small, so that the fit is nearly the widest margin. */
    private static final double RIDGE = 1e-4;

    private static final int NEWTON_STEPS = 25;
    private static final double LEANING = 2;

    /** It takes this many failures nearby to mark a region, so that one chance crash does not. */
    private static final int NEIGHBOURS = 3;

    /** In posterior sds. A run further out counts as if it were here, in the same direction. */
    private static final double NEAR = 5;

    static FailureRegion of(Mode frame, List<Evaluation> runs) {
        double[][] none = {};
        if (runs.stream().filter(Evaluation::failed).count() < NEIGHBOURS) {
            return new FailureRegion(frame, new double[0], none, none);
        }
        int m = frame.theta().length;
        double[] failed = runs.stream().mapToDouble(run -> run.failed() ? 1 : 0).toArray();
        for (int count : new int[] {m + 1, (m + 1) * (m + 2) / 2}) {
            double[][] terms = runs.stream()
                    .map(run -> terms(frame.whiten(run.theta()), count))
                    .toArray(double[][]::new);
            double[] boundary = logistic(terms, failed);
            long wrong = IntStream.range(0, failed.length)
                    .filter(j -> !((2 * failed[j] - 1) * Vectors.dot(boundary, terms[j]) > -1))
                    .count();
            if (wrong == 0 && runs.size() > 4 * count) {
                return new FailureRegion(frame, boundary, none, none);
            }
        }
        return new FailureRegion(frame, new double[0], whitened(frame, runs, false), whitened(frame, runs, true));
    }

    /** Minus the log of the chance of success. */
    double penalty(double[] theta) {
        if (boundary.length > 0) {
            return Logs.sum(0, Vectors.dot(boundary, terms(frame.whiten(theta), boundary.length)) - LEANING);
        }
        if (failures.length == 0) {
            return 0;
        }
        double[] x = frame.whiten(theta);
        return Math.log1p(
                Math.pow(CubicSpline.nearest(x, successes, 1) / CubicSpline.nearest(x, failures, NEIGHBOURS), 4));
    }

    /** A positive factor on a run's monomials leaves it on its side of any boundary. */
    private static double[] terms(double[] x, int count) {
        double reach = 1 + Vectors.dot(x, x) / (NEAR * NEAR);
        return Vectors.scaled(1 / (count > x.length + 1 ? reach : Math.sqrt(reach)), CubicSpline.monomials(x, count));
    }

    /** Ridge logistic regression, by Newton's method with steps that at most double the coefficients. */
    private static double[] logistic(double[][] terms, double[] outcomes) {
        int count = terms[0].length;
        double[] coefficients = new double[count];
        for (int iteration = 0; iteration < NEWTON_STEPS; iteration++) {
            double[] gradient = Vectors.scaled(RIDGE, coefficients);
            double[][] hessian = new double[count][];
            Arrays.setAll(hessian, k -> Vectors.scaled(RIDGE, Vectors.unit(count, k)));
            for (int j = 0; j < terms.length; j++) {
                double chance = 1 / (1 + Math.exp(-Vectors.dot(coefficients, terms[j])));
                Vectors.add(gradient, chance - outcomes[j], terms[j]);
                for (int k = 0; k < count; k++) {
                    Vectors.add(hessian[k], chance * (1 - chance) * terms[j][k], terms[j]);
                }
            }
            double[] step =
                    Vectors.transposed(new PivotedLu(hessian).solve(Vectors.transposed(new double[][] {gradient})))[0];
            Vectors.add(coefficients, -Math.min(1, (2 + Vectors.norm(coefficients)) / Vectors.norm(step)), step);
        }
        return coefficients;
    }

    private static double[][] whitened(Mode frame, List<Evaluation> runs, boolean failed) {
        return runs.stream()
                .filter(run -> run.failed() == failed)
                .map(run -> frame.whiten(run.theta()))
                .toArray(double[][]::new);
    }

    void save(DataOutput out) throws IOException {
        StateCodec.write(out, frame);
        StateCodec.write(out, boundary);
        StateCodec.write(out, successes);
        StateCodec.write(out, failures);
    }

    static FailureRegion read(DataInput in) throws IOException {
        return new FailureRegion(
                StateCodec.mode(in), StateCodec.vector(in), StateCodec.matrix(in), StateCodec.matrix(in));
    }
}
