package dev.tacit.prior.kl;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** An eigenvalue with its unit eigenvector. */
record Eigenpair(double value, double[] vector) {

    /** Below this share of the largest, an eigenvalue is mostly rounding error. */
    static final double RESOLVED = 1e-14;

    /** Those of a symmetric matrix, largest first. */
    static List<Eigenpair> of(double[][] matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eig = DecompositionFactory_DDRM.eig(matrix.length, true, true);
        if (!eig.decompose(new DMatrixRMaj(matrix))) {
            throw new IllegalStateException("the eigenvalues of the prior's covariance did not converge");
        }
        return IntStream.range(0, matrix.length)
                .mapToObj(k -> new Eigenpair(eig.getEigenvalue(k).real, eig.getEigenVector(k).data))
                .sorted(Comparator.comparingDouble(pair -> -pair.value))
                .toList();
    }
}
