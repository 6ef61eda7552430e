package dev.tacit.sampler.ensemble;

import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Moves member i to the minimum of |theta - x_i|^2 + |r - d_i|^2 / (damping + C), with r linear by regression. The change
 * of r is the Kalman update under S, the members' own prior covariance of J theta, and theta takes the shortest step from
 * x_i that makes it.
 *
 * @param expected each member's residuals after the move, if the regression holds
 * @param informed how many directions the update pins down
 * @param crowded whether it was damped so that these are at most half as many as the members
 * @param length the mean square of the members' changes of residual, for each informed direction
 */
record EnsembleUpdate(
        EnsembleMove move,
        double[][] jacobian,
        double[][] expected,
        double damping,
        double informed,
        boolean crowded,
        double length) {
    /** The share of the last update's error that the next takes as noise. */
    private static final double CAUTION = 0.3;

    /**
     * What an update starts from.
     *
     * @param used the members that ran well in the latest iteration
     * @param residuals of their runs
     * @param noise d, for each member
     * @param least the damping before any error has been seen
     * @param surprise the typical squared error with which the last update foresaw these residuals
     */
    record Evidence(int[] used, double[][] residuals, double[][] noise, double least, double surprise) {}

    static EnsembleUpdate of(RegressedSlope slope, Evidence evidence) {
        double[][] basis = slope.basis();
        double[][] jacobian = slope.jacobian();
        double[][] atPrior = slope.atPrior();
        double[][] atCurrent = slope.atCurrent();
        double[][] leftover = slope.leftover();
        int members = atPrior.length;
        double[][] residuals = completed(evidence, atCurrent, basis);
        double[][] covariance = Matrices.scatter(atPrior, members);

        double explained = IntStream.range(0, basis.length)
                        .mapToDouble(c -> leftover[c][c])
                        .sum()
                / basis[0].length;
        double wanted = evidence.least() + CAUTION * Math.max(0, evidence.surprise() - 2 * explained);
        double[] variances = Spectrum.of(covariance).values();
        double damping = wanted;
        while (evidence.used().length <= jacobian[0].length
                && informed(variances, damping) > evidence.used().length / 2.0) {
            damping *= 1.2;
        }

        double[][] misses = new double[members][];
        Arrays.setAll(misses, i -> Vectors.plus(residuals[i], -1, evidence.noise()[i]));
        double[][] innovations = Matrices.inner(misses, basis);
        double[][] total = new double[basis.length][];
        for (int i = 0; i < members; i++) {
            Vectors.add(innovations[i], 1, Vectors.plus(atPrior[i], -1, atCurrent[i]));
        }
        for (int c = 0; c < total.length; c++) {
            total[c] = Vectors.nudged(Vectors.plus(covariance[c], 1, leftover[c]), c, damping);
        }
        double[][] drops = Matrices.times(innovations, Matrices.solve(total, covariance));

        double[][] steps = new double[members][];
        Arrays.setAll(steps, i -> Vectors.plus(Vectors.plus(atPrior[i], -1, drops[i]), -1, atCurrent[i]));
        double[][] expected = Matrices.times(steps, basis);
        Arrays.setAll(expected, i -> Vectors.plus(expected[i], 1, residuals[i]));
        double informed = informed(variances, damping);
        double length = Arrays.stream(evidence.used())
                .mapToDouble(i -> Vectors.dot(steps[i], steps[i]))
                .average()
                .orElseThrow();
        EnsembleMove move = new EnsembleMove(
                evidence.used(),
                slope.fit().weights(),
                slope.fit().emphasis(),
                shortest(drops, jacobian),
                slope.fresh());
        return new EnsembleUpdate(move, jacobian, expected, damping, informed, damping > wanted, length / informed);
    }

    /** A member that did not run takes the regression's word for its residuals. */
    private static double[][] completed(Evidence evidence, double[][] atCurrent, double[][] basis) {
        double[][] latest = evidence.residuals();
        int[] used = evidence.used();
        double[] equal = new double[used.length];
        Arrays.fill(equal, 1.0 / used.length);
        double[] mean = Vectors.combined(equal, latest);
        double[] atMean = Vectors.combined(equal, MemberPaths.rows(atCurrent, used));
        double[][] residuals = new double[atCurrent.length][];
        Arrays.setAll(residuals, i -> {
            int place = Arrays.binarySearch(used, i);
            return place >= 0
                    ? latest[place]
                    : Vectors.plus(mean, 1, Vectors.combined(Vectors.plus(atCurrent[i], -1, atMean), basis));
        });
        return residuals;
    }

    private static double informed(double[] variances, double damping) {
        return Arrays.stream(variances)
                .map(variance -> Math.max(0, variance) / (Math.max(0, variance) + damping))
                .sum();
    }

    /** drops (J J')^+. */
    private static double[][] shortest(double[][] drops, double[][] jacobian) {
        Spectrum gram = Matrices.leftSingular(jacobian, 0);
        double[][] along = Matrices.inner(drops, gram.vectors());
        for (double[] row : along) {
            Arrays.setAll(row, k -> row[k] / gram.values()[k]);
        }
        return Matrices.times(along, gram.vectors());
    }
}
