package dev.tacit.sampler.ensemble;

import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A Jacobian of the residuals by regression, in the span of their changes, which has at most a dimension for each run.
 *
 * @param basis orthonormal rows in the space of the residuals
 * @param jacobian J, a row for each of the basis
 * @param atPrior J x, for each member
 * @param atCurrent J theta
 * @param leftover C, the covariance of what the regression leaves in the latest iteration
 * @param fresh whether it has read the latest iteration
 */
record RegressedSlope(
        double[][] basis,
        RunRegression fit,
        double[][] jacobian,
        double[][] atPrior,
        double[][] atCurrent,
        double[][] leftover,
        boolean fresh) {
    /** A variance of the residuals below this, in units of the noise's, informs nothing. */
    private static final double DEAF = 1e-6;

    /**
     * Empty if no residual changes.
     *
     * @param used the members that ran well in the latest iteration
     * @param residuals of the runs of each iteration of the design
     */
    static Optional<RegressedSlope> of(
            EnsemblePlan plan, MemberPaths paths, int[] used, boolean fresh, List<double[][]> residuals) {
        PooledRuns design = paths.design(used, fresh);
        double[][] changes = new PooledRuns(residuals).whole();
        Spectrum spread = Matrices.leftSingular(changes, DEAF * design.runs());
        int rank = Math.min(plan.members(), spread.values().length);
        if (rank == 0) {
            return Optional.empty();
        }
        double[][] basis = Matrices.times(Arrays.copyOf(spread.vectors(), rank), changes);
        double[][] components = new double[rank][];
        for (int c = 0; c < rank; c++) {
            basis[c] = Vectors.scaled(1 / Math.sqrt(spread.values()[c]), basis[c]);
            components[c] = Vectors.scaled(Math.sqrt(spread.values()[c]), spread.vectors()[c]);
        }
        int last = residuals.get(residuals.size() - 1).length;
        boolean plain = plan.plentiful(design.columns()) && last > design.columns() + 1;
        RunRegression fit =
                plain ? RunRegression.plain(design, components) : RunRegression.localised(design, components);
        double[][] jacobian = design.combine(fit.weights(), fit.emphasis());
        double[][] leftover = fresh
                ? Matrices.scatter(
                        Arrays.copyOfRange(fit.unexplained(), design.runs() - last, design.runs()),
                        plain ? last - 1 - design.columns() : last - 1)
                : new double[rank][rank];
        return Optional.of(new RegressedSlope(
                basis,
                fit,
                jacobian,
                Matrices.inner(paths.prior(), jacobian),
                Matrices.inner(paths.current(), jacobian),
                leftover,
                fresh));
    }

    /** The median member's mean squared error in accounting for its change of residuals since the prior. */
    double error(Map<Integer, double[]> changes) {
        return LinearResiduals.median(changes.entrySet().stream()
                .mapToDouble(change -> {
                    int i = change.getKey();
                    double[] foreseen = Vectors.combined(Vectors.plus(atCurrent[i], -1, atPrior[i]), basis);
                    return LinearResiduals.meanSquare(Vectors.plus(change.getValue(), -1, foreseen));
                })
                .toArray());
    }
}
