package dev.tacit.sampler.subspace;

import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A regression of ln det T' on features that cost no solve, fitted to the first draws and then frozen. Later draws pay
 * for the determinant only with a chance p. With v the weight under the regression and w the true one, those that pay
 * get v + (w - v) / p and the rest v, whose mean is w however poor the fit.
 */
final class DeterminantStandIn {
    /** Draws that always pay. */
    static final int PILOT = 64;

    /** Below this rank the search for the root is most of the cost. */
    static final int LEAST_RANK = 8;

    /** Folds are seen only by draws that pay, and a lower chance would save little. */
    private static final double LEAST_CHANCE = 0.2;

    /** At a chance of 0.66, on a truth of the tight prior, the corrections cost more than they saved. */
    private static final double MOST_CHANCE = 0.5;

    /** The sd of (w - v) / p over v. At this size a weight is seldom negative, and the weights' tail stays light. */
    private static final double CORRECTION_SD = 0.5;

    /** Makes a feature that does not vary harmless. */
    private static final double RIDGE = 1e-6;

    private final List<double[]> features = new ArrayList<>();
    private final List<Double> logDeterminants = new ArrayList<>();
    private double[] coefficients = {};
    private double chance = 1;

    void learn(double[] at, double logDeterminant) {
        features.add(at);
        logDeterminants.add(logDeterminant);
    }

    /** Sets the chance from the scatter about the fit. With few draws to go by, all pay. */
    void fit() {
        if (features.size() >= PILOT / 2) {
            double[][] rows = features.toArray(double[][]::new);
            double[][] columns = Vectors.transposed(rows);
            double[] values =
                    logDeterminants.stream().mapToDouble(value -> value).toArray();
            DMatrixRMaj normal = new DMatrixRMaj(columns.length, columns.length);
            CommonOps_DDRM.multInner(new DMatrixRMaj(rows), normal);
            CommonOps_DDRM.addEquals(normal, RIDGE, CommonOps_DDRM.identity(columns.length));
            DMatrixRMaj solution = new DMatrixRMaj(columns.length, 1);
            boolean solved = CommonOps_DDRM.solve(normal, new DMatrixRMaj(Vectors.times(columns, values)), solution);
            coefficients = solution.data;
            double scatter = Vectors.norm(Vectors.plus(values, -1, Vectors.times(rows, coefficients)))
                    / Math.sqrt(rows.length - columns.length);
            double needed = Math.max(LEAST_CHANCE, scatter / CORRECTION_SD);
            chance = solved && needed <= MOST_CHANCE ? needed : 1;
        }
        features.clear();
        logDeterminants.clear();
    }

    double chance() {
        return chance;
    }

    /** Only where the chance is below 1. */
    double logDeterminant(double[] at) {
        return Vectors.dot(coefficients, at);
    }

    void save(DataOutput out) throws IOException {
        StateCodec.writeList(out, features, at -> StateCodec.write(out, at));
        StateCodec.writeList(out, logDeterminants, out::writeDouble);
        StateCodec.write(out, coefficients);
        out.writeDouble(chance);
    }

    void restore(DataInput in) throws IOException {
        features.addAll(StateCodec.list(in, () -> StateCodec.vector(in)));
        logDeterminants.addAll(StateCodec.list(in, in::readDouble));
        coefficients = StateCodec.vector(in);
        chance = in.readDouble();
    }
}
