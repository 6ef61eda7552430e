package dev.tacit.report.digest;

import dev.tacit.stats.Quantiles;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Summary;

/** A 90% interval and the median. All are NaN where it is not known. */
public record CentralRange(double low, double median, double high) {
    public static final CentralRange UNKNOWN = new CentralRange(Double.NaN, Double.NaN, Double.NaN);

    /** The 95% point of a standard normal. */
    public static final double Z = 1.6448536269514722;

    /** Fewer runs say little of the ends. */
    private static final int LEAST_RUNS = 10;

    public static CentralRange of(Summary.Quantity q) {
        return new CentralRange(q.q05(), q.median(), q.q95());
    }

    public static CentralRange of(Summary.Prediction p) {
        return new CentralRange(p.q05(), p.median(), p.q95());
    }

    /** Of a parameter before the readings. */
    public static CentralRange of(ParameterTransform prior) {
        return new CentralRange(prior.at(-Z), prior.at(0), prior.at(Z));
    }

    /** Of one of the model's outputs, in the runs of the prior. */
    public static CentralRange ofPrior(StoredRun run, int output) {
        double[] sorted = run.prior().outputs().stream()
                .mapToDouble(row -> row[output])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length < LEAST_RUNS
                ? UNKNOWN
                : new CentralRange(unbiased(sorted, 0.05), unbiased(sorted, 0.5), unbiased(sorted, 0.95));
    }

    public boolean known() {
        return Double.isFinite(high - low);
    }

    public double width() {
        return high - low;
    }

    /** On average the i-th of n runs has i / (n + 1) below it, so even a few runs enclose 90%. */
    private static double unbiased(double[] sorted, double level) {
        int n = sorted.length;
        return Quantiles.ofSorted(sorted, Math.max(0, Math.min(1, (level * (n + 1) - 1) / (n - 1))));
    }
}
