package dev.tacit.paper;

import dev.tacit.api.InputException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cli.TextTable;
import dev.tacit.io.Csv;
import dev.tacit.math.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=tabulate")
@Command(
        header = "Prints values from a script as a table, and saves it as CSV.",
        description = {
            "A cell that is a list of numbers fills three columns: their mean, sd and median.",
            "Example: tabulate [run R] [[first ($a r)] [second ($b r)]] --out r.csv"
        })
public final class TabulateCommand implements Action {
    @Parameters(index = "0", paramLabel = "HEADINGS", description = "A list with a heading for each column.")
    String headings = "";

    @Parameters(index = "1", paramLabel = "ROWS", description = "A list of rows, each a list of cells.")
    String rows = "";

    @Option(names = "--out", paramLabel = "FILE", description = "The CSV file to write or replace.")
    @Nullable
    Path out;

    @Override
    public @Nullable Object run(Console console) {
        List<?> header = list(console.argument(headings));
        List<List<?>> table = new ArrayList<>(List.of(header));
        for (Object row : list(console.argument(rows))) {
            List<Object> cells = expanded(list(row));
            if (cells.size() != header.size() || cells.isEmpty()) {
                throw new InputException("Row " + table.size() + " fills " + cells.size() + " columns, but there are "
                        + header.size() + " headings. Give each column one.");
            }
            table.add(cells);
        }
        TextTable text = new TextTable("l" + "r".repeat(Math.max(0, header.size() - 1)));
        table.forEach(row -> text.row(row.stream().map(TabulateCommand::shown).toList()));
        console.print(text + "\n");
        if (out != null) {
            OutputFile.write(out, file -> {
                try (Csv csv = Csv.create(file)) {
                    table.forEach(csv::row);
                }
            });
        }
        return null;
    }

    private static List<?> list(Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        throw new InputException(
                "\"" + value + "\" is not a list. In the shell or a script, write: tabulate [a b] [[1 2]]");
    }

    static List<Object> expanded(List<?> row) {
        List<Object> cells = new ArrayList<>();
        for (Object cell : row) {
            if (cell instanceof List<?> values) {
                cells.addAll(statistics(values));
            } else {
                cells.add(cell == null ? "" : cell);
            }
        }
        return cells;
    }

    private static List<Double> statistics(List<?> values) {
        if (values.isEmpty() || !values.stream().allMatch(Number.class::isInstance)) {
            throw new InputException("The cell " + values + " is a list, but not one of numbers. Make it one value.");
        }
        double[] sorted = values.stream()
                .mapToDouble(value -> ((Number) value).doubleValue())
                .sorted()
                .toArray();
        int n = sorted.length;
        double mean = Arrays.stream(sorted).sum() / n;
        double squares = Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).sum();
        return List.of(mean, Math.sqrt(squares / (n - 1)), (sorted[(n - 1) / 2] + sorted[n / 2]) / 2);
    }

    /** Four digits, but never fewer than stand before the point. */
    static String shown(Object cell) {
        if (!(cell instanceof Double value)) {
            return String.valueOf(cell);
        }
        return Math.abs(value) >= 1000 && Math.abs(value) < 1e15 ? Numbers.fixed(value, 0) : Numbers.atMost(value, 4);
    }
}
