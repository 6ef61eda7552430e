package dev.tacit.math;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * Numbers for people: as many digits as mean something, the same in any locale, and with a power of ten where they are very
 * large or small. What is not known is a dash.
 */
public final class Numbers {
    private static final String NONE = "-";
    private static final double SMALL = 1e-4;
    private static final double LARGE = 1e9;

    /** The digits that a double holds. */
    private static final int MOST_DIGITS = 15;

    /** The digits of a value that has no spread to say how many matter. */
    private static final int EXACT_DIGITS = 8;

    /** A spread this small beside its value is rounding error, as in a flow that the mass balance fixes. */
    private static final double ROUNDING = 1e-11;

    private Numbers() {}

    /** The nearest whole number: 12,346. */
    public static String count(double value) {
        return Math.abs(value) < 1e15 ? String.format(Locale.ROOT, "%,d", Math.round(value)) : atMost(value, 3);
    }

    /** So many digits, but never fewer than stand before the point: 0.10, 12,346, 3.7e-7. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value) || value == 0) {
            return value == 0 ? "0" : NONE;
        }
        BigDecimal rounded = rounded(value, digits);
        double size = rounded.abs().doubleValue();
        if (extreme(size)) {
            return scientific(value, digits);
        }
        return size >= 1000 ? count(value) : fixed(value, Math.max(0, digits - 1 - exponent(size)));
    }

    /** Up to so many digits, with no trailing zeros: 0.1, 12000, 4e-7. */
    public static String atMost(double value, int digits) {
        if (!Double.isFinite(value)) {
            return NONE;
        }
        BigDecimal rounded = rounded(value, digits).stripTrailingZeros();
        return exact(rounded, extreme(rounded.abs().doubleValue()));
    }

    /** A figure in passing: three digits, or a count. */
    public static String brief(double value) {
        return Math.abs(value) >= 1000 ? count(value) : atMost(value, 3);
    }

    /** A user's own value in a message: 500250.5, and not 5.002505E5. NaN and Infinity keep their names. */
    public static String plain(double value) {
        return Double.isFinite(value) ? atMost(value, 10) : String.valueOf(value);
    }

    /** Every digit of a decimal, for values that must share a notation, such as the ticks of an axis. */
    public static String exact(BigDecimal value, boolean scientific) {
        if (!scientific || value.signum() == 0) {
            return value.toPlainString();
        }
        int power = exponent(value);
        return value.movePointLeft(power).stripTrailingZeros().toPlainString() + (power == 0 ? "" : "e" + power);
    }

    /** So many decimals, for a figure with no unit whose scale is known. */
    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return NONE;
        }
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    /** Whether a spread can say how many digits of a value matter. */
    public static boolean hasSpread(double value, double spread) {
        return Double.isFinite(spread) && spread > 0 && !(spread <= ROUNDING * Math.abs(value));
    }

    /** Whether an interval keeps to one side of zero, so that no value of its quantity should be shown as zero. */
    public static boolean excludesZero(double low, double high) {
        return low > 0 || high < 0;
    }

    /** The decimal place of a positive spread's n-th digit. It is negative for tens, hundreds and so on. */
    public static int place(double spread, int digit) {
        return digit - 1 - exponent(spread);
    }

    /** A value to the decimal place of its spread's second digit. */
    public static String within(double value, double spread) {
        return within(value, spread, 0);
    }

    /** As {@link #within(double, double)}, but with no fewer digits than {@code leastDigits}. */
    public static String within(double value, double spread, int leastDigits) {
        return hasSpread(value, spread) ? toPlace(value, place(spread, 2), leastDigits) : atMost(value, EXACT_DIGITS);
    }

    /** To that decimal place, or further where a value needs it to show {@code leastDigits}, which may be 0. */
    public static String toPlace(double value, int place, int leastDigits) {
        if (!Double.isFinite(value)) {
            return NONE;
        }
        int digits = Math.max(0, exponent(value) + place + 1);
        if (value != 0 && digits < leastDigits) {
            return significant(value, Math.max(2, leastDigits));
        }
        // A long run of zeros, before the digits or after them, is hard to count.
        if (place < -3 || (place > 6 && Math.abs(value) < 1e-3)) {
            return value == 0 ? "0" : scientific(value, Math.min(MOST_DIGITS, Math.max(2, digits)));
        }
        return fixed(value, Math.max(0, place));
    }

    /** No finite sample shows that something is certain. */
    public static String percent(double share) {
        if (share < 0.001 || share > 0.999) {
            return share < 0.5 ? "<0.1%" : ">99.9%";
        }
        return Double.isNaN(share) ? NONE : fixed(100 * share, 1) + "%";
    }

    /** Two digits, in the unit that suits. */
    public static String duration(double seconds) {
        if (!Double.isFinite(seconds)) {
            return NONE;
        }
        if (seconds < 100) {
            return significant(seconds, 2) + " s";
        }
        if (seconds < 6000) {
            return significant(seconds / 60, 2) + " min";
        }
        return seconds < 200_000 ? significant(seconds / 3600, 2) + " h" : significant(seconds / 86_400, 2) + " days";
    }

    private static boolean extreme(double size) {
        return size < SMALL || size >= LARGE;
    }

    private static String scientific(double value, int digits) {
        BigDecimal rounded = rounded(value, digits);
        int power = exponent(rounded);
        return rounded.movePointLeft(power)
                        .setScale(digits - 1, RoundingMode.HALF_UP)
                        .toPlainString() + "e" + power;
    }

    private static BigDecimal rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits));
    }

    private static int exponent(double value) {
        return exponent(BigDecimal.valueOf(value));
    }

    private static int exponent(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }
}
