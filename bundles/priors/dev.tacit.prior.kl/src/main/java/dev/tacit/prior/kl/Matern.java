package dev.tacit.prior.kl;

import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The Matern correlation, whose smoothness 1/2 is the exponential. It does not separate, so the field is first written in
 * products of cosines, with no grid, and the modes are those of that sum. The kernel is even in dx and in dy, which splits
 * the problem into four.
 */
final class Matern implements Correlation {
    private static final int LIMIT = 2_500;
    private static final int SMALLEST_BASIS = 700;

    /** Added to the covariance's diagonal, where rounding error would make it indefinite. */
    private static final double JITTER = 1e-14;

    private final List<CosineCovariance.GaussianTerm> mixture;
    private final double lengthX;
    private final double lengthY;

    /** A product of cosines, with the variance of the field along it. */
    private record Product(int a, int b, double variance) {}

    Matern(double smoothness, double lengthX, double lengthY) {
        this.mixture = mixture(smoothness);
        this.lengthX = lengthX;
        this.lengthY = lengthY;
    }

    @Override
    public int limit() {
        return LIMIT;
    }

    @Override
    public Expansion modes(int count) {
        int size = SMALLEST_BASIS + 3 * count / 2;
        Cosines x = Cosines.withMargin(cosines(size, lengthX, lengthY));
        Cosines y = Cosines.withMargin(cosines(size, lengthY, lengthX));
        CosineCovariance covariance = covariance(x, y);
        List<Product> basis = strongest(covariance, size);
        List<Expansion.Term> terms = new ArrayList<>();
        for (int parity = 0; parity < 4; parity++) {
            int block = parity;
            List<Product> part =
                    basis.stream().filter(p -> 2 * (p.a % 2) + p.b % 2 == block).toList();
            terms.addAll(part.isEmpty() ? List.of() : solve(covariance, x.gram(), y.gram(), part));
        }
        // In single precision, modes that symmetry ties keep the order of their blocks.
        terms.sort(Comparator.comparingDouble(term -> (float) -term.eigenvalue()));
        return new Expansion(x, y, terms).first(count);
    }

    /** The leading eigenvalues of a symmetric matrix sum to at least as much as its leading diagonal entries. */
    @Override
    public double[] assuredShares() {
        Cosines x = new Cosines(cosines(LIMIT, lengthX, lengthY), 0);
        Cosines y = new Cosines(cosines(LIMIT, lengthY, lengthX), 0);
        return strongest(covariance(x, y), LIMIT).stream()
                .mapToDouble(Product::variance)
                .toArray();
    }

    /** How many cosines to choose from in one direction: about twice as many as a basis of this size will use. */
    private static int cosines(int size, double length, double across) {
        return (int) Math.max(16, Math.min(600, 2 * Math.sqrt(size * Math.min(1, across) / Math.min(1, length))));
    }

    private CosineCovariance covariance(Cosines x, Cosines y) {
        return new CosineCovariance(mixture, lengthX / x.span(), lengthY / y.span(), x.count(), y.count());
    }

    /** k(r) is the mean of exp(-nu r^2 / 2s) over s ~ Gamma(nu, 1), here by the trapezoid rule in ln s. */
    private static List<CosineCovariance.GaussianTerm> mixture(double nu) {
        double step = 0.3 / Math.sqrt(Math.max(1, nu / 2));
        double[] logs =
                DoubleStream.iterate(4.5, t -> t > -36 / nu - 1, t -> t - step).toArray();
        DoubleUnaryOperator density = t -> StrictMath.exp(nu * t - StrictMath.exp(t));
        double total = Arrays.stream(logs).map(density).sum();
        // Narrower terms are spikes, too thin to reach any cosine of the basis.
        return Arrays.stream(logs)
                .filter(t -> t > -36)
                .mapToObj(t -> new CosineCovariance.GaussianTerm(
                        density.applyAsDouble(t) / total, nu / 2 * StrictMath.exp(-t)))
                .toList();
    }

    private static List<Product> strongest(CosineCovariance covariance, int size) {
        List<Product> products = new ArrayList<>();
        for (int a = 0; a < covariance.columns(); a++) {
            for (int b = 0; b < covariance.rows(); b++) {
                products.add(new Product(a, b, covariance.between(a, b, a, b)));
            }
        }
        products.sort(Comparator.comparingDouble(product -> -product.variance));
        return products.subList(0, Math.min(size, products.size()));
    }

    /** With L L' the coefficients' covariance and G the basis's Gram matrix, L' G L v = lambda v gives the mode L v. */
    private static List<Expansion.Term> solve(
            CosineCovariance covariance, double[][] gramX, double[][] gramY, List<Product> basis) {
        int[] a = basis.stream().mapToInt(Product::a).toArray();
        int[] b = basis.stream().mapToInt(Product::b).toArray();
        DMatrixRMaj matrix = new DMatrixRMaj(a.length, a.length);
        DMatrixRMaj gram = matrix.createLike();
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                matrix.set(i, j, covariance.between(a[i], b[i], a[j], b[j]) + (i == j ? JITTER : 0));
                gram.set(i, j, gramX[a[i]][a[j]] * gramY[b[i]][b[j]]);
            }
        }
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        if (!cholesky.decompose(matrix)) {
            throw new IllegalStateException("the prior's covariance is not positive definite");
        }
        DMatrixRMaj factor = cholesky.getT(null);
        DMatrixRMaj reduced = CommonOps_DDRM.multTransA(factor, CommonOps_DDRM.mult(gram, factor, null), null);
        double[][] rows = factor.get2DData();
        return Eigenpair.of(reduced.get2DData()).stream()
                .filter(pair -> pair.value() > 10 * JITTER)
                .map(pair -> new Expansion.Term(pair.value(), a, b, weights(rows, pair)))
                .toList();
    }

    /** The first weight of any size is made positive, so that the eigensolver does not choose the sign. */
    private static double[] weights(double[][] factor, Eigenpair pair) {
        double[] mode = Arrays.stream(factor)
                .mapToDouble(row -> Vectors.dot(row, pair.vector()))
                .toArray();
        double least = 0.5 * Math.sqrt(Vectors.dot(mode, mode) / mode.length);
        double first =
                Arrays.stream(mode).filter(v -> Math.abs(v) > least).findFirst().orElseThrow();
        return Arrays.stream(mode)
                .map(v -> Math.signum(first) * v / Math.sqrt(pair.value()))
                .toArray();
    }
}
