package dev.tacit.api;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ConsumerType;

/** Rows that a user supplied, such as the observations. Rows count from 0, and column names are in lower case. */
@ConsumerType
public interface Table {
    int rows();

    List<String> columns();

    /** The cell as written, or nothing where the cell is empty or the column absent. */
    Optional<String> text(int row, String column);

    /**
     * The cell's number, or nothing where the value is missing or the column absent.
     *
     * @throws InputException if the cell holds anything but a finite number or a mark for a missing value
     */
    OptionalDouble find(int row, String column);

    /**
     * The cell's date and time, in UTC if it names a zone, or nothing where it is no date. The column {@code time} of the
     * observations may hold dates, for which {@link #find} gives the days since the study's {@code time_origin}.
     */
    default Optional<LocalDateTime> date(int row, String column) {
        return Optional.empty();
    }

    /** The unit in the column's heading, such as "m" for "value (m)", or else empty text. */
    default String unit(String column) {
        return "";
    }

    /** How many rows the user wrote. Those whose value is missing are not among the {@link #rows}. */
    default int rowsInFile() {
        return rows();
    }

    /** The row's index among the {@link #rowsInFile}. */
    default int position(int row) {
        return row;
    }

    /** Where the row stands, such as "heads.csv, line 7". */
    String locate(int row);

    /**
     * The cell's number.
     *
     * @throws InputException if there is none
     */
    default double number(int row, String column) {
        return find(row, column)
                .orElseThrow(() -> error(
                        row,
                        columns().contains(column)
                                ? String.format(Locale.ROOT, "%s is missing. Fill it in, or remove the row.", column)
                                : String.format(
                                        Locale.ROOT,
                                        "there is no column \"%s\" among %s. Add or rename one.",
                                        column,
                                        columns())));
    }

    /** An error at this row. {@code problem} ends with the cure. */
    default InputException error(int row, String problem) {
        return new InputException(locate(row) + ": " + problem);
    }
}
