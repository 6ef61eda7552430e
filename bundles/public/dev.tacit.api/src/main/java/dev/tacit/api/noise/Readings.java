package dev.tacit.api.noise;

import dev.tacit.api.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The observations as a noise model needs them. Reading i is row i of the table. */
public final class Readings {
    private final Table table;
    private final double[] values;
    private final double[] sd;
    private final boolean sdGuessed;
    private final double[] times;
    private final List<String> groups;

    private Readings(
            Table table, double[] values, double[] sd, boolean sdGuessed, double[] times, List<String> groups) {
        if (IntStream.of(values.length, sd.length, times.length, groups.size()).anyMatch(n -> n != table.rows())) {
            throw new IllegalArgumentException("each of the table's " + table.rows() + " rows needs one entry.");
        }
        this.table = table;
        this.values = values;
        this.sd = sd;
        this.sdGuessed = sdGuessed;
        this.times = times;
        this.groups = groups;
    }

    /** Readings of one group, with no times. A value or an sd that is not known is NaN. */
    public static Readings of(Table table, double[] values, double[] sd) {
        double[] times = new double[table.rows()];
        Arrays.fill(times, Double.NaN);
        return new Readings(table, values, sd, false, times, Collections.nCopies(table.rows(), ""));
    }

    public Readings withTimes(double[] each) {
        return new Readings(table, values, sd, sdGuessed, each, groups);
    }

    public Readings withGroups(List<String> each) {
        return new Readings(table, values, sd, sdGuessed, times, List.copyOf(each));
    }

    public Readings withSdGuessed(boolean guessed) {
        return new Readings(table, values, sd, guessed, times, groups);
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
        return sdGuessed;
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
