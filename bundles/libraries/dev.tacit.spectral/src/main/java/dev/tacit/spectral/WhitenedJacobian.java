package dev.tacit.spectral;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.JacobianProducts;
import dev.tacit.api.noise.Whitening;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** J = W Q, the Jacobian of the whitened residuals, with one row for each of them. */
public record WhitenedJacobian(double[][] rows) {
    /** Up to this dimension every eigenpair is kept, since the identity's share costs digits to add and remove. */
    private static final int FULL_RANK = 64;

    /** @param formed the rows of Q at a point that did not fail */
    public static WhitenedJacobian of(JacobianProducts formed, Whitening whitening) {
        return new WhitenedJacobian(Vectors.transposed(Arrays.stream(Vectors.transposed(formed.products()))
                .map(whitening::times)
                .toArray(double[][]::new)));
    }

    public double[] times(double[] direction) {
        return Vectors.times(rows, direction);
    }

    public double[] transposeTimes(double[] weights) {
        return Vectors.combined(weights, rows);
    }

    /** I + J' J from the singular values of J, which forms no m by m matrix and does not square the condition number. */
    public Spectrum gaussNewton() {
        int m = rows[0].length;
        DMatrixRMaj matrix = new DMatrixRMaj(m <= FULL_RANK ? Math.max(m, rows.length) : rows.length, m);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, matrix.data, i * m, m);
        }
        // The decomposition squares entries, so they are brought to at most 1.
        double scale = Math.max(1, CommonOps_DDRM.elementMaxAbs(matrix));
        CommonOps_DDRM.divide(matrix, scale);
        var svd = DecompositionFactory_DDRM.svd(matrix.numRows, m, false, true, true);
        if (!Spectrum.finite(rows) || !svd.decompose(matrix)) {
            throw new StopException(
                    "The Jacobian has no singular values in floating point. Check the scale of the data's sd.");
        }
        double[] singular = svd.getSingularValues();
        double[] right = svd.getV(null, true).data;
        List<Integer> order = IntStream.range(0, svd.numberOfSingularValues())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -singular[k]))
                .toList();
        return new Spectrum(
                m,
                order.stream()
                        .mapToDouble(k -> Math.min(1 + Math.pow(scale * singular[k], 2), Double.MAX_VALUE))
                        .toArray(),
                order.stream()
                        .map(k -> Arrays.copyOfRange(right, k * m, (k + 1) * m))
                        .toArray(double[][]::new));
    }
}
