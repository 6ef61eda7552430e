package dev.tacit.report.digest;

import dev.tacit.plot.Series;
import java.util.Arrays;

/** What one pass over the draws keeps of one variable: its histogram, its running mean and its chains' traces. */
public final class VariableTally {
    public static final int POINTS = 200;
    public static final int TRACES = 4;

    private final PlottedVariable variable;
    private final double low;
    private final double width;
    private final double[] mass;
    private final double[] runningMean = new double[POINTS];
    private final double[][] traces = new double[TRACES][POINTS];
    private double weightSum;
    private double weightedSum;

    VariableTally(PlottedVariable variable, double low, double high, int bins) {
        this.variable = variable;
        this.low = low;
        this.width = (high - low) / bins;
        this.mass = new double[bins];
        Arrays.fill(runningMean, Double.NaN);
        for (double[] trace : traces) {
            Arrays.fill(trace, Double.NaN);
        }
    }

    void add(double value, double weight) {
        // A failed draw has no weight, and may have no value.
        if (weight != 0) {
            weightSum += weight;
            weightedSum += weight * value;
            double bin = (value - low) / width;
            if (bin >= 0 && bin < mass.length) {
                mass[(int) bin] += weight;
            }
        }
    }

    void markMean(int point) {
        runningMean[point] = weightSum > 0 ? weightedSum / weightSum : Double.NaN;
    }

    public PlottedVariable variable() {
        return variable;
    }

    public double low() {
        return low;
    }

    public double high() {
        return low + width * mass.length;
    }

    public double[] runningMean() {
        return runningMean;
    }

    public double[] trace(int chain) {
        return traces[chain];
    }

    /** Weight beyond the ends is not spread over the bins, so heights compare with a density's. */
    public double[] density() {
        double[] density = new double[mass.length];
        for (int i = 0; i < mass.length; i++) {
            density[i] = Math.max(0, mass[i] / width);
        }
        return density;
    }

    public Series histogram() {
        double[] edges = new double[mass.length + 1];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = low + i * width;
        }
        return Series.histogram(edges, density());
    }
}
