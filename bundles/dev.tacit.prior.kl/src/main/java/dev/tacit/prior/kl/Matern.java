package dev.tacit.prior.kl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The Matern correlation, whose smoothness 1/2 is the exponential. It does not separate, so its modes come from Galerkin's
 * method on products of cosines, with no grid. The kernel is even in dx and in dy, which splits the matrix into four.
 */
final class Matern implements Kernel {
    private static final int LIMIT = 2_500;
    private static final int SMALLEST_BASIS = 600;

    private final double smoothness;
    private final double lengthX;
    private final double lengthY;

    /** A product of cosines, with the variance of the field along it. */
    private record Product(int a, int b, double variance) {}

    Matern(double smoothness, double lengthX, double lengthY) {
        this.smoothness = smoothness;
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
        CosineCovariance covariance = covariance(size);
        List<Product> basis = strongest(covariance, size);
        List<Expansion.Term> terms = new ArrayList<>();
        for (int parity = 0; parity < 4; parity++) {
            int block = parity;
            terms.addAll(solve(
                    covariance,
                    basis.stream().filter(p -> 2 * (p.a % 2) + p.b % 2 == block).toList()));
        }
        // In single precision, modes that symmetry ties keep the order of their blocks.
        terms.sort(Comparator.comparingDouble(term -> (float) -term.eigenvalue()));
        double least = Eigenpair.RESOLVED * terms.get(0).eigenvalue();
        terms.removeIf(term -> term.eigenvalue() <= least);
        return new Expansion(CosineCovariance::cosines, CosineCovariance::cosines, terms).first(count);
    }

    /** The leading eigenvalues of a symmetric matrix sum to at least as much as its leading diagonal entries. */
    @Override
    public double[] assuredShares() {
        return strongest(covariance(LIMIT), LIMIT).stream()
                .mapToDouble(Product::variance)
                .toArray();
    }

    private CosineCovariance covariance(int size) {
        double aspect = Math.min(1, lengthY) / Math.min(1, lengthX);
        int columns = (int) Math.max(16, Math.min(600, 2 * Math.sqrt(size * aspect)));
        int rows = (int) Math.max(16, Math.min(600, 2 * Math.sqrt(size / aspect)));
        return new CosineCovariance(mixture(), lengthX, lengthY, columns, rows);
    }

    /** k(r) is the mean of exp(-nu r^2 / 2s) over s ~ Gamma(nu, 1), here by the trapezoid rule in ln s. */
    private List<CosineCovariance.Gaussian> mixture() {
        double step = 0.3 / Math.sqrt(Math.max(1, smoothness / 2));
        double[] logs = DoubleStream.iterate(4.5, t -> t > -36 / smoothness - 1, t -> t - step)
                .toArray();
        DoubleUnaryOperator density = t -> StrictMath.exp(smoothness * t - StrictMath.exp(t));
        double total = Arrays.stream(logs).map(density).sum();
        // Narrower terms are spikes, too thin to reach any cosine of the basis.
        return Arrays.stream(logs)
                .filter(t -> t > -36)
                .mapToObj(t -> new CosineCovariance.Gaussian(
                        density.applyAsDouble(t) / total, smoothness / 2 * StrictMath.exp(-t)))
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

    private static List<Expansion.Term> solve(CosineCovariance covariance, List<Product> basis) {
        int[] a = basis.stream().mapToInt(Product::a).toArray();
        int[] b = basis.stream().mapToInt(Product::b).toArray();
        double[][] matrix = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = covariance.between(a[i], b[i], a[j], b[j]);
                matrix[j][i] = matrix[i][j];
            }
        }
        return Eigenpair.of(matrix).stream()
                .map(pair -> new Expansion.Term(pair.value(), a, b, signed(pair.vector())))
                .toList();
    }

    /** The first weight of any size is made positive, so that the eigensolver does not choose the sign. */
    private static double[] signed(double[] vector) {
        double least = 0.5 / Math.sqrt(vector.length);
        double sign = Math.signum(Arrays.stream(vector)
                .filter(v -> Math.abs(v) > least)
                .findFirst()
                .orElseThrow());
        return Arrays.stream(vector).map(v -> sign * v).toArray();
    }
}
