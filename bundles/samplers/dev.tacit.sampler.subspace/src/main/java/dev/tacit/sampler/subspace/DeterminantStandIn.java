package dev.tacit.sampler.subspace;

import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A regression of ln det T' on features that cost no solve, fitted to the pilot and then frozen. Later draws pay for the
 * determinant only with a chance p. With v the weight under the regression and w the true one, those that pay get
 * v + (w - v) / p and the rest v, whose mean is w however poor the fit. As p grows with v, the heavy draws always pay.
 */
final class DeterminantStandIn {
    /** Below this rank the search for the root is most of the cost. */
    static final int LEAST_RANK = 8;

    /** With fewer to go by, all pay. */
    private static final int LEAST_DRAWS = 32;

    /** Folds are seen only by draws that pay, and a lower chance would save little. */
    private static final double LEAST_CHANCE = 0.15;

    /** The sd of (w - v) / p over the mean weight. On the tight prior, 1 saved a seventh on 0.5, but more weights were negative. */
    private static final double CORRECTION_SD = 0.8;

    /** Beyond this scatter of ln det T', a v that is far too small would make a rare, huge correction. */
    private static final double MOST_SCATTER = 0.7;

    /** Makes a feature that does not vary harmless. */
    private static final double RIDGE = 1e-6;

    private double[] coefficients = {};

    /** The log of the v from which all pay. */
    private double logSure;

    void fit(List<PilotDraw> pilot, SubspaceMap map) {
        if (pilot.size() < LEAST_DRAWS) {
            return;
        }
        double[][] rows = pilot.stream()
                .map(draw -> map.features(draw.aim(), draw.root()))
                .toArray(double[][]::new);
        double[][] columns = Vectors.transposed(rows);
        double[] values = pilot.stream().mapToDouble(PilotDraw::logDeterminant).toArray();
        DMatrixRMaj normal = new DMatrixRMaj(columns.length, columns.length);
        CommonOps_DDRM.multInner(new DMatrixRMaj(rows), normal);
        CommonOps_DDRM.addEquals(normal, RIDGE, CommonOps_DDRM.identity(columns.length));
        DMatrixRMaj solution = new DMatrixRMaj(columns.length, 1);
        boolean solved = CommonOps_DDRM.solve(normal, new DMatrixRMaj(Vectors.times(columns, values)), solution);
        double scatter = Vectors.norm(Vectors.plus(values, -1, Vectors.times(rows, solution.data)))
                / Math.sqrt(rows.length - columns.length);
        if (solved && scatter <= MOST_SCATTER) {
            coefficients = solution.data;
            double logMean =
                    Logs.sum(pilot.stream().mapToDouble(PilotDraw::logWeight).toArray()) - Math.log(rows.length);
            logSure = logMean + Math.log(CORRECTION_SD / scatter);
        }
    }

    boolean fitted() {
        return coefficients.length > 0;
    }

    /** For a draw with this ln v. Only once it is fitted, like {@link #logDeterminant}. */
    double chance(double logWeight) {
        return logWeight < logSure ? Math.max(LEAST_CHANCE, Math.exp(logWeight - logSure)) : 1;
    }

    double logDeterminant(double[] features) {
        return Vectors.dot(coefficients, features);
    }

    void save(DataOutput out) throws IOException {
        StateCodec.write(out, coefficients);
        out.writeDouble(logSure);
    }

    void restore(DataInput in) throws IOException {
        coefficients = StateCodec.vector(in);
        logSure = in.readDouble();
    }
}
