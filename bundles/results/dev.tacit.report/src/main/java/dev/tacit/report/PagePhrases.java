package dev.tacit.report;

import dev.tacit.math.Numbers;

/** Phrases with numbers in them. */
final class PagePhrases {
    private PagePhrases() {}

    /** No count of draws shows that something is certain, so the ends are given as bounds. */
    static String chance(double probability, double error, double effectiveDraws) {
        if (probability > 0 && probability < 1) {
            String give = error > 0 ? " \u00b1 " + Numbers.within(100 * error, 100 * error) + "%" : "";
            return Numbers.within(100 * probability, 100 * error, 1) + "%" + give;
        }
        // The rule of three: a 95% bound where an event was never seen.
        double bound = 300 / effectiveDraws;
        if (!(bound < 100)) {
            return "not known from so few draws";
        }
        return probability <= 0
                ? "under " + Numbers.within(bound, bound) + "%"
                : "over " + Numbers.within(100 - bound, bound) + "%";
    }

    /** "The first 12 of 30 are shown. ", or nothing where all are. */
    static String first(int shown, int all) {
        return shown < all ? " The first " + shown + " of " + Numbers.count(all) + " are shown." : "";
    }
}
