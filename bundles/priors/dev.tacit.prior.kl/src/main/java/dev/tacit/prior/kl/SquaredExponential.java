package dev.tacit.prior.kl;

import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** exp(-dx^2 / lx^2 - dy^2 / ly^2). It separates, so each mode is a product of two modes of the 1D kernel. */
final class SquaredExponential implements Correlation {
    private static final int LIMIT = 20_000;

    private final Line x;
    private final Line y;

    SquaredExponential(double lengthX, double lengthY) {
        x = new Line(lengthX);
        y = lengthY == lengthX ? x : new Line(lengthY);
    }

    @Override
    public int limit() {
        return LIMIT;
    }

    @Override
    public Expansion modes(int count) {
        double[] one = {1};
        List<Expansion.Term> terms = new ArrayList<>();
        for (int a = 0; a < x.pairs.size(); a++) {
            // Every pair below and to the left of (a, b) comes before it.
            for (int b = 0; b < y.pairs.size() && (a + 1) * (b + 1) <= count; b++) {
                double eigenvalue = x.pairs.get(a).value() * y.pairs.get(b).value();
                terms.add(new Expansion.Term(eigenvalue, new int[] {a}, new int[] {b}, one));
            }
        }
        // The sort is stable, so ties go by the lower x index.
        terms.sort(Comparator.comparingDouble(term -> -term.eigenvalue()));
        return new Expansion(x, y, terms).first(count);
    }

    @Override
    public double[] assuredShares() {
        return modes(LIMIT).eigenvalues();
    }

    /** The eigenfunctions of the continuous 1D kernel by Nystrom's method, each positive at the left end. */
    private static final class Line implements Expansion.AxisFunctions {
        private final double length;
        private final double[] nodes;
        private final double[] rootWeights;
        private final List<Eigenpair> pairs;
        private final double[] signs;

        Line(double length) {
            this.length = length;
            // Six nodes to a length integrate the kernel times its last resolved eigenfunction to rounding error.
            Quadrature rule = Quadrature.gauss(Math.max(64, (int) Math.ceil(6 / length)));
            nodes = rule.nodes();
            rootWeights = Arrays.stream(rule.weights()).map(Math::sqrt).toArray();
            double[][] matrix = new double[nodes.length][nodes.length];
            for (int i = 0; i < nodes.length; i++) {
                for (int j = 0; j < nodes.length; j++) {
                    matrix[i][j] = rootWeights[i] * rootWeights[j] * correlation(nodes[i] - nodes[j]);
                }
            }
            List<Eigenpair> all = Eigenpair.of(matrix);
            double least = Eigenpair.RESOLVED * all.get(0).value();
            pairs = all.stream().filter(pair -> pair.value() > least).toList();
            signs = Arrays.stream(unsigned(0, pairs.size()))
                    .map(v -> v < 0 ? -1 : 1)
                    .toArray();
        }

        @Override
        public double[] at(double u, int count) {
            double[] values = unsigned(u, count);
            Arrays.setAll(values, k -> signs[k] * values[k]);
            return values;
        }

        /** e(u) = sum over j of w_j k(u, u_j) e(u_j) / lambda. */
        private double[] unsigned(double u, int count) {
            double[] row = new double[nodes.length];
            Arrays.setAll(row, j -> rootWeights[j] * correlation(u - nodes[j]));
            double[] values = new double[count];
            Arrays.setAll(
                    values,
                    k -> Vectors.dot(row, pairs.get(k).vector()) / pairs.get(k).value());
            return values;
        }

        private double correlation(double distance) {
            return StrictMath.exp(-distance * distance / (length * length));
        }
    }
}
