package dev.tacit.stats;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** R-hat and the effective sample size of chains of one length, laid end to end. */
final class ChainMixing {
    /** Up to this lag, sums are cheaper than a Fourier transform. */
    private static final int DIRECT_LAGS = 96;

    private final double[] centred;
    private final int chains;
    private final int length;
    private final double within;
    private final double pooled;
    private double @Nullable [] transformed;

    /** Centres each chain in place. */
    ChainMixing(double[] series, int chains) {
        this.centred = series;
        this.chains = chains;
        this.length = series.length / chains;
        double[] means = new double[chains];
        for (int c = 0; c < chains; c++) {
            means[c] = centre(series, c * length, length);
        }
        centre(means, 0, chains);
        double between = Arrays.stream(means).map(offset -> offset * offset).sum() / (chains - 1);
        double variance = autocovariance(0);
        within = variance * length / (length - 1);
        pooled = variance + between;
    }

    private static double centre(double[] values, int from, int count) {
        double sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += values[i];
        }
        double mean = sum / count;
        for (int i = from; i < from + count; i++) {
            values[i] -= mean;
        }
        return mean;
    }

    double rhat() {
        return Math.sqrt(pooled / within);
    }

    /** Geyer's initial monotone sequence: sums pairs of autocorrelations while they stay positive, and keeps them falling. */
    double ess() {
        if (length < 6 || !(pooled > 0)) {
            return Double.NaN;
        }
        double sum = 0;
        double ceiling = Double.POSITIVE_INFINITY;
        double even = 1;
        double pair = even + autocorrelation(1);
        for (int lag = 2; lag < length - 3 && pair > 0; lag += 2) {
            ceiling = Math.min(ceiling, pair);
            sum += ceiling;
            even = autocorrelation(lag);
            pair = even + autocorrelation(lag + 1);
        }
        double time = 2 * sum - 1 + (pair >= 0 || even > 0 ? even : 0);
        return centred.length / Math.max(time, 1 / Math.log10(centred.length));
    }

    private double autocorrelation(int lag) {
        return 1 - (within - autocovariance(lag)) / pooled;
    }

    /** The mean over the chains. */
    private double autocovariance(int lag) {
        if (lag >= DIRECT_LAGS) {
            if (transformed == null) {
                transformed = Autocovariance.laggedProducts(centred, length);
            }
            return transformed[lag] / centred.length;
        }
        double sum = 0;
        for (int c = 0; c < chains; c++) {
            for (int i = c * length; i < (c + 1) * length - lag; i++) {
                sum += centred[i] * centred[i + lag];
            }
        }
        return sum / centred.length;
    }
}
