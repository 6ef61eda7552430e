package dev.tacit.worth;

import dev.tacit.api.InputException;
import dev.tacit.api.Table;
import dev.tacit.io.Observations;
import dev.tacit.store.data.ProblemRecord;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Rows of several tables as one, with some cells replaced. */
final class AskedRows implements Table {
    private final List<Row> rows;
    private final List<String> columns;
    private final int rowsInFile;
    private volatile int refused = -1;

    /**
     * @param position among the rows of the study's file, or beyond them
     * @param numbers replace the source's cells. NaN empties one
     */
    record Row(Table source, int index, int position, String name, Map<String, Double> numbers) {
        /** With the sd that the run used, which may have come from a weight or a guess. */
        static Row fitted(Table source, int index, ProblemRecord.Reading reading) {
            return new Row(
                    source,
                    index,
                    source.position(index),
                    reading.name(),
                    Map.of("value", reading.value(), "sd", reading.sd(), Observations.WEIGHT, Double.NaN));
        }

        /** NaN where the cell is empty or holds text, since a model may mean something else by the column. */
        double number(String column) {
            try {
                return numbers.containsKey(column)
                        ? numbers.get(column)
                        : source.find(index, column).orElse(Double.NaN);
            } catch (InputException notANumber) {
                return Double.NaN;
            }
        }

        /** What is read, in lower case. It is a head unless the row says otherwise. */
        String kind() {
            return !text("package").isEmpty()
                    ? "flow"
                    : text("kind").isEmpty() ? "head" : text("kind").toLowerCase(Locale.ROOT);
        }

        String text(String column) {
            return source.text(index, column).orElse("");
        }
    }

    AskedRows(List<Row> rows, int rowsInFile) {
        this.rows = List.copyOf(rows);
        this.rowsInFile = rowsInFile;
        this.columns = rows.stream()
                .map(Row::source)
                .distinct()
                .flatMap(source -> source.columns().stream())
                .distinct()
                .toList();
    }

    Row row(int row) {
        return rows.get(row);
    }

    /** The row that an error was last made for. */
    Optional<Row> refused() {
        return refused < 0 ? Optional.empty() : Optional.of(rows.get(refused));
    }

    @Override
    public int rows() {
        return rows.size();
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public Optional<String> text(int row, String column) {
        Row own = rows.get(row);
        Double number = own.numbers().get(column);
        if (number == null) {
            return own.source().text(own.index(), column);
        }
        // A value's own text may mark it as a limit.
        return number.isNaN()
                ? Optional.empty()
                : Optional.of(column.equals("value") ? own.text(column) : number.toString());
    }

    @Override
    public OptionalDouble find(int row, String column) {
        Row own = rows.get(row);
        Double number = own.numbers().get(column);
        if (number == null) {
            return own.source().find(own.index(), column);
        }
        return number.isNaN() ? OptionalDouble.empty() : OptionalDouble.of(number);
    }

    @Override
    public Optional<LocalDateTime> date(int row, String column) {
        return rows.get(row).source().date(rows.get(row).index(), column);
    }

    @Override
    public int rowsInFile() {
        return rowsInFile;
    }

    @Override
    public int position(int row) {
        return rows.get(row).position();
    }

    @Override
    public String locate(int row) {
        return rows.get(row).source().locate(rows.get(row).index());
    }

    @Override
    public InputException error(int row, String problem) {
        refused = row;
        return Table.super.error(row, problem);
    }
}
