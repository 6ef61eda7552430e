package dev.tacit.store.data;

import org.jspecify.annotations.Nullable;

/**
 * What a run has learnt of the posterior besides its draws.
 *
 * @param lowest the best point that sampling has run, if it is clearly better than the MAP
 * @param followed whether a search has been made from that point
 * @param solves what the audit and such searches have cost
 */
public record Findings(
        @Nullable Point lowest, boolean followed, @Nullable Audit audit, double solves) {
    public static final Findings NONE = new Findings(null, false, null, 0);

    /** A point with its F. */
    public record Point(double[] theta, double objective) {}

    public Findings with(Point lower) {
        return new Findings(lower, false, audit, solves);
    }

    public Findings with(Audit made, double cost) {
        return new Findings(lowest, followed, made, solves + cost);
    }

    public Findings afterSearch(double cost) {
        return new Findings(lowest, true, audit, solves + cost);
    }
}
