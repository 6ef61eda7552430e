package dev.tacit.plot;

import dev.tacit.math.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** One axis: its label, its range and its ticks. The range covers the data unless it is given. */
public final class Axis {
    private static final double HUGE = 1e300;

    private final String label;
    private boolean log;
    private boolean whole;
    private boolean dates;
    private boolean fixed;
    private List<String> names = List.of();
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;
    private double low;
    private double high;

    record Tick(double value, String text) {}

    public Axis(String label) {
        this.label = label;
    }

    /** Makes it logarithmic. Values that are not positive are then left out. */
    public Axis log() {
        log = true;
        return this;
    }

    /** Puts ticks at whole numbers only. */
    public Axis whole() {
        whole = true;
        return this;
    }

    /** Takes values as days since 1970, and shows them as dates. */
    public Axis dates() {
        dates = true;
        return this;
    }

    /** Shows just this range, and clips the rest. */
    public Axis range(double from, double to) {
        include(from, to);
        fixed = true;
        return this;
    }

    /** Puts these names at 0, 1, 2 and so on, in place of numbers. */
    public Axis names(List<String> categories) {
        names = List.copyOf(categories);
        return range(-0.6, names.size() - 0.4);
    }

    /** Widens the range to take in these values. */
    public Axis include(double... values) {
        for (int i = 0; i < values.length && !fixed; i++) {
            if (shows(values[i])) {
                least = Math.min(least, scaled(values[i]));
                greatest = Math.max(greatest, scaled(values[i]));
            }
        }
        return this;
    }

    boolean isNamed() {
        return !names.isEmpty();
    }

    String label() {
        return label;
    }

    boolean shows(double value) {
        return Math.abs(value) < HUGE && (!log || value > 0);
    }

    /** Fixes the range, with this share of it to spare at each end that is not zero. */
    void settle(double margin) {
        low = least <= greatest ? least : 0;
        high = least <= greatest ? greatest : 1;
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (high - low <= Math.max(1e-13 * size, 1 / HUGE)) {
            double half = log || size < 1 / HUGE ? 0.5 : 0.05 * size;
            low -= half;
            high += half;
        } else if (!fixed) {
            double spare = margin * (high - low);
            low -= low == 0 && !log ? 0 : spare;
            high += spare;
        }
    }

    double low() {
        return low;
    }

    double high() {
        return high;
    }

    /** 0 at the low end and 1 at the high end. */
    double share(double value) {
        return (scaled(value) - low) / (high - low);
    }

    /** At most about {@code most} ticks, at round numbers. */
    List<Tick> ticks(int most) {
        List<Tick> ticks = new ArrayList<>();
        if (!names.isEmpty()) {
            for (int i = 0; i < names.size(); i++) {
                ticks.add(new Tick(i, Markup.fit(names.get(i), 24)));
            }
            return ticks;
        }
        if (dates) {
            return DateTicks.between(low, high, most);
        }
        if (!log || high - low < 1) {
            return log ? even(Math.pow(10, low), Math.pow(10, high), most) : even(low, high, most);
        }
        int stride = (int) Math.ceil((high - low) / most);
        int[] factors = 3 * (high - low) <= most + 1 || high - low < 2 ? new int[] {1, 2, 5} : new int[] {1};
        for (int power = Math.floorDiv((int) Math.floor(low), stride) * stride; power <= high; power += stride) {
            for (int factor : factors) {
                BigDecimal value = BigDecimal.valueOf(factor, -power);
                if (Math.abs(share(value.doubleValue()) - 0.5) <= 0.5 + 1e-9) {
                    ticks.add(new Tick(value.doubleValue(), Numbers.exact(value, low < -4 || high > 6)));
                }
            }
        }
        return ticks;
    }

    private List<Tick> even(double from, double to, int most) {
        double rough = Math.max((to - from) / most, whole ? 1 : 0);
        int power = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, power);
        int factor = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
        // Rounding the step up must leave two ticks to read the scale by.
        if (factor > 1 && count(from, to, factor * Math.pow(10, power)) < 2) {
            factor /= 2;
        }
        BigDecimal step = BigDecimal.valueOf(factor, -power).stripTrailingZeros();
        double size = Math.max(Math.abs(from), Math.abs(to));
        List<Tick> ticks = new ArrayList<>();
        long first = (long) Math.ceil(from / step.doubleValue() - 1e-9);
        for (long i = 0; i < count(from, to, step.doubleValue()); i++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(first + i));
            String text = value.signum() == 0 ? "0" : Numbers.exact(value, size < 1e-3 || size >= 1e8);
            ticks.add(new Tick(value.doubleValue(), text));
        }
        return ticks;
    }

    private static long count(double from, double to, double step) {
        return (long) (Math.floor(to / step + 1e-9) - Math.ceil(from / step - 1e-9)) + 1;
    }

    private double scaled(double value) {
        return log ? Math.log10(value) : value;
    }
}
