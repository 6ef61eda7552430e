package dev.tacit.model.pest.prior;

import java.util.Arrays;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The Cholesky factor of a correlation matrix. Parameters that are linked form a block, wherever they stand, and each row is
 * stored from its first entry in its block. So memory and time follow the blocks and their bands, and not the whole matrix.
 */
final class BlockCholesky implements CorrelationRoot {
    /** A smaller pivot is rounding, which dividing by it would magnify. */
    private static final double LEAST_PIVOT = 1e-10;

    /** The parameter at each position, and the reverse. */
    private final int[] order;

    private final int[] position;

    /** Each ends at the diagonal. */
    private final double[][] rows;

    private final IntSummaryStatistics blocks;

    /** Which entries are not 0. */
    static final class Coupling {
        private final int[] parent;
        private final int[] first;

        Coupling(int size) {
            parent = IntStream.range(0, size).toArray();
            first = parent.clone();
        }

        void link(int i, int j) {
            first[Math.max(i, j)] = Math.min(first[Math.max(i, j)], Math.min(i, j));
            parent[block(i)] = block(j);
        }

        private int block(int k) {
            int at = k;
            while (parent[at] != at) {
                parent[at] = parent[parent[at]];
                at = parent[at];
            }
            return at;
        }
    }

    BlockCholesky(Coupling coupling, String file) {
        int size = coupling.first.length;
        Collection<List<Integer>> members = IntStream.range(0, size)
                .boxed()
                .collect(Collectors.groupingBy(coupling::block, LinkedHashMap::new, Collectors.toList()))
                .values();
        blocks = members.stream().mapToInt(List::size).summaryStatistics();
        order = members.stream()
                .flatMap(List::stream)
                .mapToInt(Integer::intValue)
                .toArray();
        position = new int[size];
        IntStream.range(0, size).forEach(p -> position[order[p]] = p);
        int[] lengths = IntStream.range(0, size)
                .map(p -> p - position[coupling.first[order[p]]] + 1)
                .toArray();
        PriorMoments.requireRoom(Arrays.stream(lengths).asLongStream().sum(), file);
        rows = Arrays.stream(lengths).mapToObj(double[]::new).toArray(double[][]::new);
    }

    String describe() {
        return blocks.getMax() == 1
                ? "diagonal"
                : blocks.getCount() == 1 ? "one block" : blocks.getCount() + " blocks of up to " + blocks.getMax();
    }

    /** Makes it the identity. */
    void reset() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
            row[row.length - 1] = 1;
        }
    }

    /** For linked parameters j &lt; i. */
    void set(int i, int j, double correlation) {
        rows[position[i]][position[j] - start(position[i])] = correlation;
    }

    /** Factors in place. Gives the parameter at which the matrix proves not positive definite, or -1. */
    int factor() {
        for (int p = 0; p < rows.length; p++) {
            double[] row = rows[p];
            int start = start(p);
            for (int q = start; q <= p; q++) {
                int from = Math.max(start, start(q));
                double rest = row[q - start] - dot(row, from - start, rows[q], from - start(q), q - from);
                if (q == p && !(rest > LEAST_PIVOT)) {
                    return order[p];
                }
                row[q - start] = q == p ? Math.sqrt(rest) : rest / rows[q][rows[q].length - 1];
            }
        }
        return -1;
    }

    @Override
    public double[] times(double[] v) {
        double[] ordered = Arrays.stream(order).mapToDouble(k -> v[k]).toArray();
        return Arrays.stream(position)
                .mapToDouble(p -> dot(rows[p], 0, ordered, start(p), rows[p].length))
                .toArray();
    }

    @Override
    public double[] transposedTimes(double[] w) {
        double[] ordered = new double[w.length];
        for (int p = 0; p < rows.length; p++) {
            double[] row = rows[p];
            int start = start(p);
            for (int i = 0; i < row.length; i++) {
                ordered[start + i] += row[i] * w[order[p]];
            }
        }
        return Arrays.stream(position).mapToDouble(p -> ordered[p]).toArray();
    }

    private int start(int p) {
        return p - rows[p].length + 1;
    }

    /** With four sums, so that one addition does not wait for the last. */
    static double dot(double[] a, int fromA, double[] b, int fromB, int count) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < count; i += 4) {
            s0 += a[fromA + i] * b[fromB + i];
            s1 += a[fromA + i + 1] * b[fromB + i + 1];
            s2 += a[fromA + i + 2] * b[fromB + i + 2];
            s3 += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (; i < count; i++) {
            s0 += a[fromA + i] * b[fromB + i];
        }
        return s0 + s1 + s2 + s3;
    }
}
