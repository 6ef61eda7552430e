package dev.tacit.core.search;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Tells a saddle from a minimum. Gauss-Newton cannot: its Hessian is positive definite at both. */
final class SaddleProbe {
    /** In standard deviations of the Gauss-Newton Laplace approximation. */
    private static final double PROBE = 0.05;

    private static final double[] STRIDES = {0.05, 0.2, 0.6, 1.5};

    private SaddleProbe() {}

    /** The points on either side of a saddle from which F falls away. None at a minimum. */
    static List<double[]> exits(Target target, Evaluation point) {
        Curvature local = target.curvatures(new double[][] {point.theta()}).get(0);
        if (local.point().failed()) {
            return List.of();
        }
        double[][] axes = eigenpairs(local.hessian()).stream()
                .map(pair -> Vectors.scaled(1 / Math.sqrt(Math.max(1, Math.abs(pair.value()))), pair.vector()))
                .toArray(double[][]::new);
        int m = axes.length;
        double[][] near = new double[2 * m][];
        Arrays.setAll(near, j -> Vectors.plus(point.theta(), j % 2 == 0 ? PROBE : -PROBE, axes[j / 2]));
        List<Evaluation> slopes = target.gradients(near);
        double[][] curvature = Vectors.identity(m);
        for (int k = 0; k < m; k++) {
            if (!slopes.get(2 * k).failed() && !slopes.get(2 * k + 1).failed()) {
                double[] change = Vectors.plus(
                        slopes.get(2 * k).gradient(), -1, slopes.get(2 * k + 1).gradient());
                Arrays.setAll(curvature[k], j -> Vectors.dot(change, axes[j]) / (2 * PROBE));
            }
        }
        return eigenpairs(Vectors.symmetrized(curvature)).stream()
                .min(Comparator.comparingDouble(Pair::value))
                .filter(least -> least.value() < 0)
                .map(least -> downhill(target, point, Vectors.combined(least.vector(), axes)))
                .orElse(List.of());
    }

    /** The curvature may be noise, so F itself must fall on both sides. */
    private static List<double[]> downhill(Target target, Evaluation point, double[] direction) {
        List<double[]> exits = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            double[][] along = Arrays.stream(STRIDES)
                    .mapToObj(t -> Vectors.plus(point.theta(), sign * t, direction))
                    .toArray(double[][]::new);
            target.values(along).stream()
                    .min(Comparator.comparingDouble(Evaluation::value))
                    .filter(best -> best.value() < point.value() - 1e-4)
                    .ifPresent(best -> exits.add(best.theta()));
        }
        return exits.size() == 2 ? exits : List.of();
    }

    private record Pair(double value, double[] vector) {}

    private static List<Pair> eigenpairs(double[][] symmetric) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(symmetric.length, true, true);
        if (!eigen.decompose(new DMatrixRMaj(symmetric))) {
            throw new StopException(
                    "The Hessian has no eigenvalues. Check the model's derivatives with the check command.");
        }
        return IntStream.range(0, symmetric.length)
                .mapToObj(k -> new Pair(eigen.getEigenvalue(k).real, eigen.getEigenVector(k).data))
                .toList();
    }
}
