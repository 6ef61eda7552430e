package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Precision;
import dev.tacit.dense.Matrix;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import dev.tacit.spectral.Basis;
import dev.tacit.spectral.Spectrum;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The density of the offsets that the map aims at: the linear map's N(0, H^-1), shifted, and stretched along a few axes
 * that are orthonormal after whitening by H^(1/2).
 */
final class AimGaussian {
    private static final int MOST_AXES = 30;

    /** Effective draws for each axis. With fewer, the regression's noise spreads the sds more than the posterior does. */
    private static final double DRAWS_PER_AXIS = 3;

    /** In median lengths. */
    private static final double LONGEST_SCORE = 6;

    private static final int POWER_STEPS = 3;

    /** It bounds one fit's stretch at about 1.6. */
    private static final double STEEPEST = 0.6;

    /** A proposal that is too narrow makes a heavy tail, and one that is too wide only wastes a few draws. */
    private static final double LEAST_SD = 0.9;

    private static final double MARGIN = 1.05;

    private final Precision hessian;
    private final double[] shift;
    private final double[][] axes;
    private final double[] sds;
    private final double logPeak;

    /** H^(1/2) and H^(-1/2) times each axis. */
    private final Matrix readers;

    private final Matrix movers;

    AimGaussian(Precision hessian, double[] shift) {
        this(hessian, shift, new double[0][], new double[0]);
    }

    private AimGaussian(Precision hessian, double[] shift, double[][] axes, double[] sds) {
        this.hessian = hessian;
        this.shift = shift;
        this.axes = axes;
        this.sds = sds;
        this.logPeak =
                hessian.logDeterminant() / 2 - Arrays.stream(sds).map(Math::log).sum();
        this.readers = Matrix.of(Arrays.stream(axes).map(hessian::root).toArray(double[][]::new), shift.length)
                .transposed();
        this.movers = Matrix.of(Arrays.stream(axes).map(hessian::inverseRoot).toArray(double[][]::new), shift.length);
    }

    /**
     * Matches scores. With e the whitened offset and g its score plus e, the posterior's g is regressed on e within the
     * span where g varies most. A slope A there means a precision I - A. Gradients say far more than the draws' own
     * moments, so a few hundred draws serve for any number of parameters.
     */
    static AimGaussian fitted(Precision hessian, List<PilotDraw> draws) {
        double[] shares = PilotDraw.shares(draws);
        double[][] e = draws.stream().map(draw -> hessian.root(draw.aim())).toArray(double[][]::new);
        double[][] g = new double[e.length][];
        Arrays.setAll(
                g, i -> Vectors.plus(e[i], 1, hessian.inverseRoot(draws.get(i).score())));
        shorten(g);
        double[] meanE = centre(e, shares);
        double[] mean = centre(g, shares);
        int count = (int) Math.min(MOST_AXES, 1 / Vectors.dot(shares, shares) / DRAWS_PER_AXIS);
        Basis span = leadingSpan(g, count);
        Spectrum slope = Spectrum.of(regression(e, g, span.from(0)));
        double[][] axes = Arrays.stream(slope.vectors()).map(span::combine).toArray(double[][]::new);
        double[] sds = new double[axes.length];
        for (int k = 0; k < axes.length; k++) {
            double a = Math.min(STEEPEST, slope.values()[k]);
            Vectors.add(mean, a / (1 - a) * Vectors.dot(axes[k], Vectors.plus(mean, -1, meanE)), axes[k]);
            sds[k] = MARGIN * Math.max(LEAST_SD, 1 / Math.sqrt(1 - a));
        }
        return new AimGaussian(hessian, hessian.inverseRoot(mean), axes, sds);
    }

    /** Near a fold the score has no bound, and one such draw would decide the fit. */
    private static void shorten(double[][] rows) {
        double most = LONGEST_SCORE
                * Arrays.stream(rows).mapToDouble(Vectors::norm).sorted().toArray()[rows.length / 2];
        Arrays.setAll(
                rows,
                i -> Vectors.norm(rows[i]) > most ? Vectors.scaled(most / Vectors.norm(rows[i]), rows[i]) : rows[i]);
    }

    /** Returns the weighted mean. Each row loses it, and is scaled by the root of its share. */
    private static double[] centre(double[][] rows, double[] shares) {
        double[] mean = Vectors.combined(shares, rows);
        Arrays.setAll(rows, i -> Vectors.scaled(Math.sqrt(shares[i]), Vectors.plus(rows[i], -1, mean)));
        return mean;
    }

    /** About that of the leading right singular vectors, by power steps from the longest rows. */
    private static Basis leadingSpan(double[][] rows, int count) {
        Matrix matrix = Matrix.of(rows, rows[0].length);
        Matrix turned = matrix.transposed();
        Basis span = new Basis(matrix.columns());
        for (double[] row : Arrays.stream(rows)
                .sorted(Comparator.comparingDouble(row -> -Vectors.norm(row)))
                .limit(count)
                .toList()) {
            span.include(row, 0);
        }
        for (int step = 0; step < POWER_STEPS; step++) {
            Matrix images =
                    Matrix.of(span.from(0), matrix.columns()).times(turned).times(matrix);
            span = new Basis(matrix.columns());
            for (int k = 0; k < images.rows(); k++) {
                span.include(images.row(k), 0);
            }
        }
        return span;
    }

    /** The slope of y on x, both taken within the span of some orthonormal vectors. */
    private static double[][] regression(double[][] x, double[][] y, double[][] span) {
        if (span.length == 0) {
            return span;
        }
        Matrix columns = Matrix.of(span, x[0].length).transposed();
        DMatrixRMaj slope = new DMatrixRMaj(span.length, span.length);
        boolean solved = CommonOps_DDRM.solve(
                DMatrixRMaj.wrap(
                        x.length,
                        span.length,
                        Matrix.of(x, columns.rows()).times(columns).entries()),
                DMatrixRMaj.wrap(
                        x.length,
                        span.length,
                        Matrix.of(y, columns.rows()).times(columns).entries()),
                slope);
        return solved && Spectrum.finite(slope.get2DData()) ? slope.get2DData() : new double[0][];
    }

    /** The greatest stretch. */
    double widest() {
        return Arrays.stream(sds).max().orElse(1);
    }

    /** The offset for a draw xi of the linear map. */
    double[] aim(double[] xi) {
        double[] along = along(xi);
        Arrays.setAll(along, k -> (sds[k] - 1) * along[k]);
        return Vectors.plus(
                Vectors.plus(xi, 1, shift),
                1,
                new Matrix(1, along.length, along).times(movers).entries());
    }

    /** The log of the density at an offset, times (2 pi)^(m/2). */
    double logDensity(double[] aim) {
        double[] offset = Vectors.plus(aim, -1, shift);
        double[] along = along(offset);
        double squares = Vectors.dot(offset, hessian.times(offset));
        for (int k = 0; k < sds.length; k++) {
            squares += along[k] * along[k] * (1 / (sds[k] * sds[k]) - 1);
        }
        return logPeak - squares / 2;
    }

    private double[] along(double[] offset) {
        return new Matrix(1, offset.length, offset).times(readers).entries();
    }

    void save(DataOutput out) throws IOException {
        StateCodec.write(out, shift);
        StateCodec.write(out, axes);
        StateCodec.write(out, sds);
    }

    AimGaussian restored(DataInput in) throws IOException {
        return new AimGaussian(hessian, StateCodec.vector(in), StateCodec.matrix(in), StateCodec.vector(in));
    }
}
