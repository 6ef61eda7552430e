package dev.tacit.io.dates;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table's column {@code time}, where it holds dates. The whole column settles whether days or months come first. */
public final class DateColumn {
    public static final String TIME = "time";
    public static final Setting<String> ORIGIN = Setting.text("time_origin")
            .where(
                    "a date in quotes with its year first, such as \"2024-05-01\" or \"2024-05-01 14:30\"",
                    text -> unmistakable(text).isPresent())
            .optional()
            .help("A date in the column time becomes the days since this one. Without it, since 1970-01-01.");
    public static final Setting<String> ORDER = Setting.choice("date_order", "day-first", "month-first")
            .optional()
            .help("How to read dates such as 01/02/2024, where no day above 12 settles it.");

    private static final LocalDateTime EPOCH = LocalDateTime.of(1970, 1, 1, 0, 0);
    private static final double SECONDS_A_DAY = 86_400;

    private final @Nullable LocalDateTime[] dates;
    private final LocalDateTime origin;

    private DateColumn(@Nullable LocalDateTime[] dates, LocalDateTime origin) {
        this.dates = dates;
        this.origin = origin;
    }

    /**
     * Nothing where no time is a date.
     *
     * @param absent whether a cell stands for no value
     */
    public static Optional<DateColumn> read(Table table, Settings settings, Predicate<String> absent) {
        int[] rows = IntStream.range(0, table.rows())
                .filter(row -> !absent.test(table.text(row, TIME).orElse("")))
                .toArray();
        List<Optional<WrittenDate>> written = IntStream.of(rows)
                .mapToObj(row -> WrittenDate.of(cell(table, row)))
                .toList();
        if (written.stream().allMatch(Optional::isEmpty)) {
            for (Setting<String> key : List.of(ORIGIN, ORDER)) {
                if (settings.has(key)) {
                    throw settings.error(
                            key,
                            "the table has no dates in a column \"time\". Remove this key, or name their column, as in columns = { time = \"Date\" }.");
                }
            }
            return Optional.empty();
        }
        List<WrittenDate> all = IntStream.range(0, rows.length)
                .mapToObj(k -> written.get(k)
                        .orElseThrow(() -> table.error(
                                rows[k],
                                quoted(table, rows[k])
                                        + ", but other times are dates. Write it as one, such as 2024-05-31 14:30.")))
                .toList();
        boolean monthFirst =
                settings.find(ORDER).map("month-first"::equals).orElseGet(() -> monthFirst(table, rows, all));
        @Nullable LocalDateTime[] dates = new LocalDateTime[table.rowsInFile()];
        boolean zoned = false;
        for (int k = 0; k < rows.length; k++) {
            WrittenDate.Moment moment = resolve(table, rows[k], all.get(k), monthFirst);
            if (k > 0 && moment.zoned() != zoned) {
                throw table.error(
                        rows[k],
                        quoted(table, rows[k])
                                + ", and only some of the times name their zone. Give all a zone, or none.");
            }
            zoned = moment.zoned();
            dates[table.position(rows[k])] = moment.time();
        }
        return Optional.of(new DateColumn(
                dates, settings.find(ORIGIN).flatMap(DateColumn::unmistakable).orElse(EPOCH)));
    }

    /** Whether any time is written as a date. */
    public static boolean anyIn(Table table) {
        return IntStream.range(0, table.rows())
                .anyMatch(row -> WrittenDate.of(cell(table, row)).isPresent());
    }

    /** @param position among the rows in the file */
    public Optional<LocalDateTime> date(int position) {
        return Optional.ofNullable(dates[position]);
    }

    public OptionalDouble days(int position) {
        return date(position).stream()
                .map(date -> Duration.between(origin, date))
                .mapToDouble(since -> (since.getSeconds() + since.getNano() / 1e9) / SECONDS_A_DAY)
                .findFirst();
    }

    /** Loggers often put the day in a column "date", and only the clock in "time". */
    private static String cell(Table table, int row) {
        String time = table.text(row, TIME).orElse("");
        return table.columns().contains("date") && WrittenDate.isClock(time)
                ? table.text(row, "date").orElse("") + " " + time
                : time;
    }

    private static boolean monthFirst(Table table, int[] rows, List<WrittenDate> all) {
        boolean dayFirst = all.stream().anyMatch(date -> date.open() && date.first() > 12);
        boolean monthFirst = all.stream().anyMatch(date -> date.open() && date.second() > 12);
        for (int k = 0; k < rows.length; k++) {
            WrittenDate date = all.get(k);
            boolean swappable = !dayFirst && !monthFirst && date.first() != date.second();
            if (date.open() && (swappable || date.shortYear())) {
                throw table.error(
                        rows[k],
                        quoted(table, rows[k]) + ", whose " + (swappable ? "day and month" : "day and year")
                                + " could be swapped. Write dates as 2024-05-31, or set date_order = \"day-first\" or \"month-first\" under [observations].");
            }
            if (date.open() && dayFirst && date.second() > 12) {
                throw table.error(
                        rows[k],
                        quoted(table, rows[k])
                                + ", but other dates have their day first. Write them all one way, such as 2024-05-31.");
            }
        }
        return monthFirst;
    }

    private static WrittenDate.Moment resolve(Table table, int row, WrittenDate date, boolean monthFirst) {
        try {
            return date.resolve(monthFirst);
        } catch (DateTimeException e) {
            throw table.error(row, quoted(table, row) + ", which is no date (" + e.getMessage() + "). Correct it.");
        }
    }

    public static Optional<LocalDateTime> unmistakable(String text) {
        try {
            return WrittenDate.of(text)
                    .filter(date -> !date.open())
                    .map(date -> date.resolve(false).time());
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static String quoted(Table table, int row) {
        String cell = cell(table, row).replaceAll("\\p{Cc}", " ");
        return "time is \"" + cell.substring(0, Math.min(cell.length(), 60)) + "\"";
    }
}
