package dev.tacit.mcmc;

import dev.tacit.api.StopException;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;

/** The eigenpairs of a matrix that is positive definite but for rounding. The vectors are rows. */
record Spectrum(double[] values, SimpleMatrix vectors) {
    private static final double ROUNDING = 1e-15;

    static Spectrum of(SimpleMatrix matrix) {
        int size = matrix.getNumRows();
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(matrix.plus(matrix.transpose()).scale(0.5).getDDRM())) {
            throw new StopException("Warm-up could not fit the posterior's shape. Try another seed.");
        }
        double[] values = new double[size];
        double[][] vectors = new double[size][];
        for (int k = 0; k < size; k++) {
            values[k] = Math.max(eigen.getEigenvalue(k).getReal(), ROUNDING * matrix.trace());
            vectors[k] = eigen.getEigenVector(k).getData();
        }
        return new Spectrum(values, new SimpleMatrix(vectors));
    }

    SimpleMatrix power(double exponent) {
        double[] powers =
                Arrays.stream(values).map(value -> Math.pow(value, exponent)).toArray();
        return vectors.transpose().mult(SimpleMatrix.diag(powers)).mult(vectors);
    }
}
