package dev.tacit.report;

import dev.tacit.plot.Markup;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as the page shows them. What is not known is a dash. */
final class PageNumbers {
    private PageNumbers() {}

    static String number(double value) {
        return Math.abs(value) >= 1000 && Math.abs(value) < 1e15 ? count(value) : Markup.number(value, 3);
    }

    static String count(double value) {
        StringBuilder digits = new StringBuilder(Long.toString(Math.abs(Math.round(value))));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return value < 0 ? "-" + digits : digits.toString();
    }

    /** A value to the decimal place of its uncertainty's second digit. */
    static String within(double value, double spread) {
        // A spread of rounding error, as in a flow that the mass balance fixes, is no spread.
        if (!(spread > 1e-11 * Math.abs(value) && Double.isFinite(spread))) {
            return Markup.number(value, 8);
        }
        double size = Math.max(Math.abs(value), spread);
        int place = (int) Math.floor(Math.log10(spread)) - 1;
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(-place, RoundingMode.HALF_EVEN);
        return size < 1e-4 || size >= 1e8 ? Markup.number(rounded.doubleValue(), 15) : rounded.toPlainString();
    }

    /** No count of draws shows that something is certain, so the ends are given as bounds. */
    static String chance(double probability, double error, double effectiveDraws) {
        if (probability > 0 && probability < 1) {
            String give = error > 0 ? " \u00b1 " + within(100 * error, 100 * error) + "%" : "";
            return within(100 * probability, 100 * error) + "%" + give;
        }
        // The rule of three: a 95% bound where an event was never seen.
        double bound = 300 / effectiveDraws;
        if (!(bound < 100)) {
            return "not known from so few draws";
        }
        return probability <= 0 ? "under " + within(bound, bound) + "%" : "over " + within(100 - bound, bound) + "%";
    }

    /** "The first 12 of 30 are shown. ", or nothing where all are. */
    static String first(int shown, int all) {
        return shown < all ? " The first " + shown + " of " + count(all) + " are shown." : "";
    }
}
