package dev.tacit.store.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * What readings are worth to the forecasts.
 *
 * @param solves what finding it out has cost
 * @param notes how the figures were made, and what was assumed
 * @param wells the same for all the readings of a well at once
 * @param together for each forecast, the planned readings to take in turn
 */
public record Worth(
        double solves,
        List<String> notes,
        List<Entry> entries,
        List<Entry> wells,
        List<Pick> together,
        List<SiteMap> maps) {
    public Worth {
        wells = Objects.requireNonNullElse(wells, List.of());
    }

    /**
     * One reading's worth to one forecast.
     *
     * @param kind what is read, such as "drawdown, test A", or empty
     * @param time as its table has it, or empty
     * @param sdAfter the expected sd once a planned reading is made, or the sd without an existing one. NaN if unknown
     * @param error the Monte Carlo error of sdAfter / sdNow, as a share of it. NaN where the method has none to state
     * @param doubt why the figure is only rough, or empty where it is sound
     */
    public record Entry(
            String reading,
            String kind,
            String time,
            boolean planned,
            String forecast,
            double sdNow,
            double sdAfter,
            double error,
            String method,
            String doubt) {
        /** The share of the sd that the reading takes, or took, away. */
        public double narrowing() {
            return sdAfter == sdNow ? 0 : 1 - (planned ? sdAfter / sdNow : sdNow / sdAfter);
        }

        public String label() {
            return reading + (kind.isEmpty() ? "" : " (" + kind + ")") + (time.isEmpty() ? "" : " at " + time);
        }

        /** The narrowing, with its error where that shows. */
        public String share() {
            double points = error * (1 - narrowing());
            return percent(narrowing()) + (points >= 0.005 ? " +- " + percent(points) : "");
        }

        public String trust() {
            return doubt.isEmpty() ? "sound" : (Double.isNaN(sdAfter) ? "unknown: " : "rough: ") + doubt;
        }
    }

    /** @param narrowing by this reading and those picked before it */
    public record Pick(String forecast, String reading, double x, double y, double narrowing) {
        /** The reading's name, or else its place. */
        public String label() {
            return reading.isEmpty() ? "(" + rounded(x, 7) + ", " + rounded(y, 7) + ")" : reading;
        }

        /** "A takes 40% off the sd; with B, 55%". */
        public static String inTurn(List<Pick> picks) {
            return picks.get(0).label() + " takes " + percent(picks.get(0).narrowing()) + " off the sd"
                    + picks.stream()
                            .skip(1)
                            .map(pick -> "; with " + pick.label() + ", " + percent(pick.narrowing()))
                            .collect(Collectors.joining());
        }
    }

    /** Whole percents, which is all that the draws can tell. */
    public static String percent(double narrowing) {
        return Double.isNaN(narrowing) ? "-" : narrowing > 0.995 ? ">99%" : Math.round(100 * narrowing) + "%";
    }

    private static String rounded(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    /**
     * How much one new reading at each of some places would narrow one forecast.
     *
     * @param field the index of the field on whose points the places lie
     * @param measured what is read there, in words
     */
    public record SiteMap(
            int field,
            String forecast,
            String measured,
            double[] x,
            double[] y,
            double[] narrowing,
            List<Pick> picks) {}

    /** With only the readings and wells that matter most to each forecast: the planned ones first, and the best first. */
    public Worth best(int each) {
        return new Worth(solves, notes, best(entries, each), best(wells, each), together, maps);
    }

    private static List<Entry> best(List<Entry> entries, int each) {
        return entries.stream()
                .sorted(Comparator.comparing(entry -> !entry.planned()))
                .collect(Collectors.groupingBy(
                        entry -> List.of(entry.planned(), entry.forecast()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(all -> all.stream()
                        .sorted(Comparator.comparingDouble(
                                entry -> Double.isNaN(entry.narrowing()) ? Double.MAX_VALUE : -entry.narrowing()))
                        .limit(each))
                .toList();
    }
}
