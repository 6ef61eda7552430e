package dev.tacit.api.noise;

import dev.tacit.api.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The observations as a noise model needs them. Reading i is row i of the table. */
public final class Readings {
    /** What a value says of its reading. */
    public enum Bound {
        EXACT(""),
        /** The value is a limit, and the reading is only known to lie below it. */
        BELOW("<"),
        ABOVE(">");

        private final String mark;

        Bound(String mark) {
            this.mark = mark;
        }

        /** What stands before the number in a table. */
        public String mark() {
            return mark;
        }
    }

    private enum Level {
        STATED,
        COMMON,
        PER_GROUP
    }

    private final Table table;
    private final double[] values;
    private final double[] sd;
    private final Level level;
    private final double[] times;
    private final List<String> groups;
    private final List<Bound> bounds;

    private Readings(
            Table table,
            double[] values,
            double[] sd,
            Level level,
            double[] times,
            List<String> groups,
            List<Bound> bounds) {
        if (IntStream.of(values.length, sd.length, times.length, groups.size(), bounds.size())
                .anyMatch(n -> n != table.rows())) {
            throw new IllegalArgumentException("each of the table's " + table.rows() + " rows needs one entry.");
        }
        this.table = table;
        this.values = values;
        this.sd = sd;
        this.level = level;
        this.times = times;
        this.groups = groups;
        this.bounds = bounds;
    }

    /** Exact readings of one group, with no times. A value or an sd that is not known is NaN. */
    public static Readings of(Table table, double[] values, double[] sd) {
        int rows = table.rows();
        double[] times = new double[rows];
        Arrays.fill(times, Double.NaN);
        return new Readings(
                table,
                values,
                sd,
                Level.STATED,
                times,
                Collections.nCopies(rows, ""),
                Collections.nCopies(rows, Bound.EXACT));
    }

    public Readings withValues(double[] each) {
        return new Readings(table, each, sd, level, times, groups, bounds);
    }

    public Readings withTimes(double[] each) {
        return new Readings(table, values, sd, level, each, groups, bounds);
    }

    public Readings withGroups(List<String> each) {
        return new Readings(table, values, sd, level, times, List.copyOf(each), bounds);
    }

    public Readings withBounds(List<Bound> each) {
        return new Readings(table, values, sd, level, times, groups, List.copyOf(each));
    }

    public Readings withSdGuessed(boolean guessed) {
        return new Readings(table, values, sd, guessed ? Level.COMMON : Level.STATED, times, groups, bounds);
    }

    public Readings withLevelPerGroup() {
        return new Readings(table, values, sd, Level.PER_GROUP, times, groups, bounds);
    }

    /** For further columns, and for errors that name a row. */
    public Table table() {
        return table;
    }

    public int size() {
        return values.length;
    }

    /** NaN where the readings are only a design, to be simulated. */
    public double[] values() {
        return values;
    }

    /**
     * The stated sd of each reading.
     *
     * @throws dev.tacit.api.InputException at the first that has none
     */
    public double[] sd() {
        for (int row = 0; row < sd.length; row++) {
            if (Double.isNaN(sd[row])) {
                throw table.error(
                        row,
                        "this reading has no sd. Give it one in a column \"sd\", or set observations.sd for all readings.");
            }
        }
        return sd;
    }

    /** Whether the study asks for the noise level to be estimated. The noise must then have a parameter for it. */
    public boolean sdGuessed() {
        return level != Level.STATED;
    }

    /** Whether it asks for a level for each group. Only with {@link NoiseProvider.Feature#GROUP_LEVELS}. */
    public boolean levelPerGroup() {
        return level == Level.PER_GROUP;
    }

    /** Whether any reading states an sd. */
    public boolean hasSd() {
        return !Arrays.stream(sd).allMatch(Double::isNaN);
    }

    /** All exact, unless the provider declares {@link NoiseProvider.Feature#LIMITS}. */
    public List<Bound> bounds() {
        return bounds;
    }

    /** NaN for a reading that has no time. */
    public double[] times() {
        return times;
    }

    /** The series that each reading belongs to. Empty text where none is named. */
    public List<String> groups() {
        return groups;
    }
}
