package dev.tacit.model.pest.prior;

import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The symmetric root of an ensemble's correlation A'A, where a row of A is a member's standardised anomalies. With few members
 * it is A' (A A')^(-1/2) A, so nothing larger than A is formed. A parameter whose column is 0 stays independent.
 */
final class EnsembleRoot implements CorrelationRoot {
    /** Eigenvalues below this share of the largest are rounding. */
    private static final double NEGLIGIBLE = 1e-12;

    /** Columns in one pass of the Gram matrix, so that a few hundred members stay in the cache. */
    private static final int TILE = 256;

    private final double[][] anomalies;
    private final int[] independent;
    private final boolean wide;
    private final double[][] vectors;
    private final double[] factors;

    EnsembleRoot(double[][] anomalies, int[] independent) {
        this.independent = independent;
        wide = anomalies.length < anomalies[0].length;
        this.anomalies = wide ? anomalies : new double[0][];
        Spectrum spectrum = Spectrum.of(gram(wide ? anomalies : Vectors.transposed(anomalies)));
        double floor = NEGLIGIBLE * Arrays.stream(spectrum.values()).max().orElse(0);
        vectors = spectrum.vectors();
        factors = Arrays.stream(spectrum.values())
                .map(value -> value <= floor ? 0 : wide ? 1 / Math.sqrt(value) : Math.sqrt(value))
                .toArray();
    }

    /** In how many directions the members vary. */
    long rank() {
        return Arrays.stream(factors).filter(factor -> factor > 0).count();
    }

    @Override
    public double[] times(double[] v) {
        double[] inner = Vectors.times(
                vectors,
                wide
                        ? Stream.of(anomalies)
                                .mapToDouble(row -> BlockCholesky.dot(row, 0, v, 0, v.length))
                                .toArray()
                        : v);
        Arrays.setAll(inner, i -> inner[i] * factors[i]);
        double[] outer = Vectors.combined(inner, vectors);
        double[] result = wide ? Vectors.combined(outer, anomalies) : outer;
        for (int k : independent) {
            result[k] = v[k];
        }
        return result;
    }

    @Override
    public double[] transposedTimes(double[] w) {
        return times(w);
    }

    private static double[][] gram(double[][] rows) {
        double[][] gram = new double[rows.length][rows.length];
        for (int from = 0; from < rows[0].length; from += TILE) {
            int count = Math.min(TILE, rows[0].length - from);
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j <= i; j++) {
                    gram[i][j] += BlockCholesky.dot(rows[i], from, rows[j], from, count);
                }
            }
        }
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < i; j++) {
                gram[j][i] = gram[i][j];
            }
        }
        return gram;
    }
}
