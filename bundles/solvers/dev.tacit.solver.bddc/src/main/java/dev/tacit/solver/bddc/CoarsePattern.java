package dev.tacit.solver.bddc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;

/** The upper triangle of the coarse matrix, and where each subdomain adds to it. */
final class CoarsePattern {
    final int size;
    private final int[] rows;
    private final int[] starts;
    private final int[][] slots;

    CoarsePattern(List<Subdomain> subdomains) {
        size = subdomains.stream()
                        .flatMapToInt(subdomain -> Arrays.stream(subdomain.coarse()))
                        .max()
                        .orElse(-1)
                + 1;
        List<long[]> local = subdomains.stream().map(CoarsePattern::entries).toList();
        long[] sorted = local.stream().flatMapToLong(Arrays::stream).sorted().toArray();
        long[] entries = IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .mapToLong(k -> sorted[k])
                .toArray();
        rows = Arrays.stream(entries).mapToInt(entry -> (int) entry).toArray();
        starts = new int[size + 1];
        for (int k = 0; k < entries.length; k++) {
            starts[(int) (entries[k] >> 32) + 1] = k + 1;
        }
        slots = local.stream()
                .map(own -> Arrays.stream(own)
                        .mapToInt(entry -> Arrays.binarySearch(entries, entry))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Each entry of a subdomain's lower triangle, as its column and then its row. */
    private static long[] entries(Subdomain subdomain) {
        int[] coarse = subdomain.coarse();
        long[] entries = new long[coarse.length * (coarse.length + 1) / 2];
        int k = 0;
        for (int a = 0; a < coarse.length; a++) {
            for (int b = 0; b <= a; b++) {
                entries[k++] = (long) Math.max(coarse[a], coarse[b]) << 32 | Math.min(coarse[a], coarse[b]);
            }
        }
        return entries;
    }

    /** The Cholesky factor L of the sum of the subdomains' coarse matrices. */
    DMatrixSparseCSC factor(NeumannProblem[] parts) {
        DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size, rows.length);
        if (size == 0) {
            return matrix;
        }
        matrix.nz_rows = rows;
        matrix.col_idx = starts;
        matrix.nz_length = rows.length;
        for (int s = 0; s < parts.length; s++) {
            for (int a = 0, k = 0; k < slots[s].length; a++) {
                for (int b = 0; b <= a; b++) {
                    matrix.nz_values[slots[s][k++]] += parts[s].coarse(a, b);
                }
            }
        }
        CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
        if (!cholesky.decompose(matrix)) {
            throw Breakdown.indefinite();
        }
        return cholesky.getL();
    }
}
