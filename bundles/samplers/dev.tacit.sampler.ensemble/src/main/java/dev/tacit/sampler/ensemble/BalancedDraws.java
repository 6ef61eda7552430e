package dev.tacit.sampler.ensemble;

import dev.tacit.api.inference.Randomness;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Each member's draw from the prior and of the noise. Every component has mean 0 and variance 1 exactly, and the components
 * are exactly uncorrelated in blocks of one fewer than the members. So the leading modes of a field carry no sampling error.
 */
record BalancedDraws(int members, Randomness randomness) {
    private static final long STREAM = 0;

    /** Components {@code from} up to {@code to} of each member. The noise's follow the parameters'. */
    double[][] components(int from, int to) {
        double[][] rows = new double[members][to - from];
        int size = members - 1;
        for (int block = from / size; block * size < to; block++) {
            int first = block * size;
            double[][] columns = block(block, Math.min(size, to - first));
            for (int j = Math.max(from, first); j < first + columns.length; j++) {
                for (int i = 0; i < members; i++) {
                    rows[i][j - from] = columns[j - first][i];
                }
            }
        }
        return rows;
    }

    /** Gram-Schmidt, so a column does not depend on how many follow it. */
    private double[][] block(int block, int count) {
        RandomGenerator random = randomness.at(STREAM, block);
        double[][] columns = new double[count][];
        double[][] across = new double[members][count];
        for (int j = 0; j < count; j++) {
            double[] column = Vectors.gaussian(members, random);
            double mean = Arrays.stream(column).sum() / members;
            double[] centred = Arrays.stream(column).map(value -> value - mean).toArray();
            double[] overlaps = Vectors.combined(centred, across);
            for (int k = 0; k < j; k++) {
                Vectors.add(centred, -overlaps[k] / members, columns[k]);
            }
            columns[j] = Vectors.scaled(Math.sqrt(members) / Vectors.norm(centred), centred);
            for (int i = 0; i < members; i++) {
                across[i][j] = columns[j][i];
            }
        }
        return columns;
    }
}
