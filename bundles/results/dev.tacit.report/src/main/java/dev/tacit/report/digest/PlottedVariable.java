package dev.tacit.report.digest;

import dev.tacit.store.data.Summary;

/** One plotted column of the draws, with what the summary says of it. {@code parameter} is -1 for any other column. */
public record PlottedVariable(
        String name, int column, int parameter, double mcse, double q05, double median, double q95) {
    static PlottedVariable of(Summary.Quantity q, int column, int parameter) {
        return new PlottedVariable(q.labelled(), column, parameter, q.mcse(), q.q05(), q.median(), q.q95());
    }

    static PlottedVariable of(Summary.Prediction p, int column) {
        return new PlottedVariable(p.labelled(), column, -1, p.mcse(), p.q05(), p.median(), p.q95());
    }

    /** The low end of what is worth plotting: 3.6 sd out on a Gaussian, and further along a long tail. */
    double low() {
        return median - reach(median - q05);
    }

    double high() {
        return median + reach(q95 - median);
    }

    private double reach(double side) {
        double width = q95 - q05;
        return width > 1e-12 * Math.abs(median)
                ? Math.max(2.2 * side, 0.1 * width)
                : 1e-3 * (median == 0 ? 1 : Math.abs(median));
    }
}
