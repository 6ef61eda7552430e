package dev.tacit.model.command;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Table;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Rectangle;
import dev.tacit.io.Tables;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A table of points as a field.
 *
 * @param pointOfRow which of the field's points each row of the table is
 */
record FieldPoints(Field field, int[] pointOfRow) {
    /** Coordinates that differ by less than this share of the points' extent differ only by rounding error. */
    private static final double SAME = 1e-9;

    /** How far from even a lattice may be, in spacings, as when thirds are written with three digits. */
    private static final double UNEVEN = 0.01;

    /** A lattice with blanks may have this many nodes for each row, which bounds the work that the blanks add. */
    private static final int NODES_PER_ROW = 3;

    static FieldPoints read(String name, Path file, Context context) {
        Table table = Tables.read(file, List.of("x"), context::warn);
        boolean plane = table.columns().contains("y");
        double[] x = column(table, "x");
        double[] y = plane ? column(table, "y") : new double[x.length];
        Set<List<Double>> seen = new HashSet<>();
        // Adding 0 makes -0.0 the same place as 0.0.
        int[] repeats = IntStream.range(0, x.length)
                .filter(row -> !seen.add(List.of(x[row] + 0, y[row] + 0)))
                .toArray();
        if (seen.size() < 2) {
            throw new InputException(file.getFileName() + ": a field needs points at two or more places. Add rows, or"
                    + " make " + name + " a scalar in prior.parameters.");
        }
        if (repeats.length > 0 && !plane) {
            throw table.error(
                    repeats[0],
                    "this x is in an earlier row too, and there is no column \"y\" among " + table.columns()
                            + ". Add or rename one.");
        }
        if (repeats.length > 0) {
            context.warn(table.locate(repeats[0]) + ": this point is in an earlier row too"
                    + (repeats.length > 1 ? ", as are " + (repeats.length - 1) + " more" : "")
                    + ". Rows at one place always get the same value of " + name + ".");
        }
        Tables.warnUnused(
                table,
                List.of("x", "y"),
                plane
                        ? context::warn
                        : unused -> context.warn(
                                unused + " There is no y, so the points of " + name + " lie on a line along x."));
        try {
            return of(name, x, y);
        } catch (IllegalArgumentException noRectangle) {
            throw new InputException(
                    file.getFileName() + ": the coordinates are too large to compute with. Shift or scale them.",
                    noRectangle);
        }
    }

    /** A lattice where the points, in any order, lie on one. They must be at two or more places. */
    static FieldPoints of(String name, double[] x, double[] y) {
        double extent = Math.max(span(x), span(y));
        double[] columns = distinct(x, SAME * extent);
        double[] rows = distinct(y, SAME * extent);
        // Points on a line get a strip as wide as their spacing, so that maps have square cells.
        double half = extent / (Math.max(columns.length, rows.length) - 1) / 2;
        double[] across = range(x, columns.length == 1 ? half : 0);
        double[] up = range(y, rows.length == 1 ? half : 0);
        Rectangle domain = new Rectangle(across[0], across[1], up[0], up[1]);
        if ((long) columns.length * rows.length > (long) NODES_PER_ROW * x.length
                || !isEven(columns)
                || !isEven(rows)) {
            return new FieldPoints(
                    Field.scattered(name, domain, x, y),
                    IntStream.range(0, x.length).toArray());
        }
        int[] nodes = IntStream.range(0, x.length)
                .map(row -> index(columns, x[row]) + columns.length * index(rows, y[row]))
                .toArray();
        Field lattice = Field.lattice(name, domain, columns, rows);
        boolean[] used = new boolean[lattice.size()];
        Arrays.stream(nodes).forEach(node -> used[node] = true);
        boolean full = IntStream.range(0, used.length).allMatch(node -> used[node]);
        return new FieldPoints(full ? lattice : lattice.masked(used), nodes);
    }

    private static double[] column(Table table, String name) {
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(row, name))
                .toArray();
    }

    private static double span(double[] values) {
        double[] range = range(values, 0);
        return range[1] - range[0];
    }

    private static double[] range(double[] values, double margin) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return new double[] {all.getMin() - margin, all.getMax() + margin};
    }

    /** The lowest of each group of values that lie within the tolerance, rising. */
    private static double[] distinct(double[] values, double tolerance) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int count = 1;
        for (double value : sorted) {
            if (value - sorted[count - 1] > tolerance) {
                sorted[count++] = value;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    private static int index(double[] distinct, double value) {
        int found = Arrays.binarySearch(distinct, value);
        return found >= 0 ? found : -found - 2;
    }

    private static boolean isEven(double[] rising) {
        double spacing = span(rising) / Math.max(1, rising.length - 1);
        return IntStream.range(0, rising.length)
                .allMatch(i -> Math.abs(rising[i] - rising[0] - i * spacing) <= UNEVEN * spacing);
    }
}
