package dev.tacit.commands;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers for people: as many digits as mean something, in any locale. What does not apply is a dash. */
final class PrintedNumbers {
    private static final String NONE = "-";
    private static final int MOST_DECIMALS = 6;

    private PrintedNumbers() {}

    static String count(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%,d", Math.round(value)) : NONE;
    }

    static String significant(double value, int digits) {
        if (!Double.isFinite(value) || value == 0) {
            return value == 0 ? "0" : NONE;
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
        double size = rounded.abs().doubleValue();
        if (size < 1e-4 || size >= 1e9) {
            return scientific(value, digits);
        }
        return size >= 1000 ? count(value) : fixed(value, Math.max(0, digits - 1 - exponent(size)));
    }

    static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return NONE;
        }
        return String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]*$)", "");
    }

    /** How many decimals show three digits of a spread. */
    static int decimals(double spread) {
        return spread > 0 && Double.isFinite(spread) ? 2 - exponent(spread) : 3;
    }

    /** To that decimal place, with a power of ten where the place is far from the point. */
    static String toPlace(double value, int decimals) {
        if (!Double.isFinite(value) || (decimals <= MOST_DECIMALS && decimals >= -3)) {
            return fixed(value, Math.max(0, decimals));
        }
        return value == 0 ? "0" : scientific(value, Math.min(15, Math.max(2, exponent(value) + decimals + 1)));
    }

    /** No finite sample shows that something is certain. */
    static String percent(double share) {
        if (share < 0.001 || share > 0.999) {
            return share < 0.5 ? "<0.1%" : ">99.9%";
        }
        return fixed(100 * share, 1) + "%";
    }

    static String duration(double seconds) {
        if (seconds < 100) {
            return significant(seconds, 2) + " s";
        }
        if (seconds < 6000) {
            return significant(seconds / 60, 2) + " min";
        }
        return seconds < 200_000 ? significant(seconds / 3600, 2) + " h" : significant(seconds / 86_400, 2) + " days";
    }

    private static String scientific(double value, int digits) {
        return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value).replaceFirst("e\\+?(-?)0*(?=\\d)", "e$1");
    }

    private static int exponent(double value) {
        return (int) Math.floor(Math.log10(Math.abs(value)));
    }
}
