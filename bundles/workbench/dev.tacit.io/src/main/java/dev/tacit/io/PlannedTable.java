package dev.tacit.io;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.io.dates.DateColumn;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Rows that have no value: readings that are yet to be made. */
public final class PlannedTable {
    private PlannedTable() {}

    /** Those of the study's own file. */
    public static Table of(Settings settings) {
        FileTable table = Tables.read(
                settings.get(Observations.FILE), Observations.USUAL, Observations.options(settings), warning -> {});
        FileTable dated = table.keeping(row -> !Observations.leftOut(table, row) || isBlank(table, row))
                .dated(settings);
        return dated.keeping(row -> isBlank(dated, row) && !dated.filler(row));
    }

    /**
     * The rows with no value in another file, which is read as the study's own is. It may lack some of the columns.
     *
     * @param own the study's readings, whose units it must keep
     */
    public static Table beside(Settings settings, Table own, Consumer<String> warn) {
        FileTable table = Tables.read(
                settings.get(Observations.FILE), Observations.USUAL, Observations.options(settings), false, warn);
        table.header().requireOneUnit("x", "y");
        table.header().requireOneUnit(Observations.VALUE, Observations.SD);
        table.header().requireOneUnit("the study's value", own.unit(Observations.VALUE), Observations.SD);
        for (String column : List.of(Observations.SD, "x", "y", DateColumn.TIME)) {
            table.header().requireOneUnit("the study's " + column, own.unit(column), column);
        }
        Set<String> known = new LinkedHashSet<>(own.columns());
        known.addAll(List.of(
                "name",
                Observations.VALUE,
                Observations.SD,
                Observations.WEIGHT,
                "group",
                "unit",
                "kind",
                "layer",
                "experiment",
                "package",
                DateColumn.TIME,
                "date"));
        List<String> strange = table.unused(known);
        if (!strange.isEmpty()) {
            warn.accept(table.name() + ": the study's readings have no column " + String.join(" or ", strange)
                    + ", so it may go unread. Theirs are: " + String.join(", ", own.columns()) + ".");
        }
        FileTable blank = table.keeping(row -> isBlank(table, row) && !table.filler(row));
        FileTable planned = DateColumn.anyIn(blank) ? blank.dated(settings) : blank;
        boolean timed = IntStream.range(0, planned.rows())
                .anyMatch(row -> planned.text(row, DateColumn.TIME).isPresent());
        if (timed && !settings.has(Observations.TIME_ORIGIN) && DateColumn.anyIn(own) != DateColumn.anyIn(blank)) {
            warn.accept(table.name()
                    + (DateColumn.anyIn(own)
                            ? ": its times are numbers and the study's are dates"
                            : ": its times are dates and the study's are not")
                    + ". Unless the model has a calendar of its own, a date is the days since 1970-01-01.");
        }
        return planned;
    }

    /** A row of weight 0 may hold any text as its value. */
    private static boolean isBlank(FileTable table, int row) {
        try {
            return table.findOrLimit(row, Observations.VALUE).isEmpty();
        } catch (InputException notANumber) {
            return false;
        }
    }
}
