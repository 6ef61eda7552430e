package dev.tacit.model.command;

import dev.tacit.api.Table;
import dev.tacit.io.Observations;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The times and places that a program writes beside its predictions. They show which reading each row belongs to. */
final class RowCoordinates {
    private static final Pattern TIME = Pattern.compile("t|time|totim|date|datetime|date_time");

    private final Table readings;
    private final Map<String, SharedColumn> shared = new LinkedHashMap<>();

    /**
     * Each cell as a number, a date or folded text.
     *
     * @param alike whether both have one heading, and so should agree
     */
    private record SharedColumn(List<Object> ours, List<Object> theirs, boolean alike) {}

    RowCoordinates(Table readings) {
        this.readings = readings;
    }

    /** Takes a column of the program's table, if the readings have it too. */
    void add(String heading, List<String> cells) {
        String wanted = ExpectedOutputs.folded(heading);
        Optional<String> same = find(wanted::equals);
        same.or(() -> TIME.matcher(wanted).matches() ? find(TIME.asMatchPredicate()) : Optional.empty())
                .ifPresent(column -> {
                    List<Object> theirs =
                            cells.stream().map(RowCoordinates::meaning).toList();
                    boolean dated = theirs.get(0) instanceof LocalDateTime;
                    List<Object> ours = IntStream.range(0, readings.rows())
                            .mapToObj(row -> readings.date(row, column)
                                    .<Object>map(date -> date)
                                    .filter(date -> dated)
                                    .orElseGet(() ->
                                            meaning(readings.text(row, column).orElse(""))))
                            .toList();
                    shared.put(column, new SharedColumn(ours, theirs, same.isPresent() || dated));
                });
    }

    /**
     * The row of each needed value, with the readings' rows changed where the shared columns prove another order.
     *
     * @param sources the rows as names and order give them, for the readings and then the forecasts
     * @param labels of each row. A reading only changes to a row with the same label
     */
    int[] arrange(int[] sources, List<String> labels, Consumer<String> warn) {
        List<String> columns = shared.keySet().stream()
                .filter(name -> Set.copyOf(column(name).theirs())
                        .containsAll(column(name).ours()))
                .toList();
        Map<List<Object>, List<Integer>> wanted = IntStream.range(0, columns.isEmpty() ? 0 : readings.rows())
                .boxed()
                .collect(Collectors.groupingBy(row -> key(labels.get(sources[row]), columns, SharedColumn::ours, row)));
        Set<Integer> forecasts =
                Arrays.stream(sources).skip(readings.rows()).boxed().collect(Collectors.toSet());
        Map<List<Object>, List<Integer>> given = IntStream.range(0, wanted.isEmpty() ? 0 : labels.size())
                .boxed()
                .filter(row -> !forecasts.contains(row))
                .collect(Collectors.groupingBy(row -> key(labels.get(row), columns, SharedColumn::theirs, row)));
        int[] arranged = sources.clone();
        for (Map.Entry<List<Object>, List<Integer>> entry : wanted.entrySet()) {
            List<Integer> rows = given.getOrDefault(entry.getKey(), List.of());
            if (rows.size() != entry.getValue().size()) {
                return sources;
            }
            IntStream.range(0, rows.size())
                    .forEach(n -> arranged[entry.getValue().get(n)] = rows.get(n));
        }
        if (!Arrays.equals(arranged, sources)) {
            warn.accept("The program writes its rows in another order than the readings, so they are matched by "
                    + String.join(", ", columns) + ". To take them in order, set model.labels = \"ignore\".");
        }
        return arranged;
    }

    /** Warns where the row taken for a reading has another time or place. */
    void compare(int[] sources, Consumer<String> warn) {
        shared.forEach((name, column) -> {
            Set<Object> all = Set.copyOf(column.ours());
            IntStream.range(0, column.alike() ? readings.rows() : 0)
                    .filter(row ->
                            differ(column.ours().get(row), column.theirs().get(sources[row]), all))
                    .findFirst()
                    .ifPresent(row -> warn.accept(readings.locate(row) + ": " + name + " is "
                            + column.ours().get(row)
                            + ", but the prediction taken for this reading has "
                            + column.theirs().get(sources[row])
                            + ". Check that the program writes its rows in the readings' order."));
        });
    }

    /** Programs round what they repeat, but seldom to another reading's value. */
    private static boolean differ(Object ours, Object theirs, Set<Object> all) {
        if (ours instanceof Double a && theirs instanceof Double b && Math.abs(b - a) > 1e-3 * Math.abs(a)) {
            return true;
        }
        return !ours.equals(theirs)
                && (all.contains(theirs) || (ours instanceof LocalDateTime && theirs instanceof LocalDateTime));
    }

    private List<Object> key(String label, List<String> columns, Function<SharedColumn, List<Object>> side, int row) {
        return Stream.concat(
                        Stream.of(label),
                        columns.stream().map(name -> side.apply(column(name)).get(row)))
                .toList();
    }

    private SharedColumn column(String name) {
        return Objects.requireNonNull(shared.get(name));
    }

    private Optional<String> find(Predicate<String> heading) {
        return readings.columns().stream()
                .filter(column -> !column.matches("value|sd|weight") && heading.test(ExpectedOutputs.folded(column)))
                .findFirst();
    }

    private static Object meaning(String cell) {
        OptionalDouble number = PrintedNumbers.one(cell.replace(',', '.'));
        return number.isPresent()
                ? Double.valueOf(number.getAsDouble() + 0.0)
                : Observations.date(cell).<Object>map(date -> date).orElseGet(() -> ExpectedOutputs.folded(cell));
    }
}
