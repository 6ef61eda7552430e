package dev.tacit.worth;

import dev.tacit.api.InputException;
import dev.tacit.api.Table;
import dev.tacit.io.Observations;
import dev.tacit.math.Numbers;
import dev.tacit.store.data.ProblemRecord;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the rows that have no value, and gives each an sd. */
final class PlannedRows {
    private PlannedRows() {}

    /** @param other a file whose rows take the place of the study's planned ones */
    static List<AskedRows.Row> of(WorthCase work, Table fitted, Optional<Path> other) {
        if (other.isPresent() && work.study().models().knowsRowsByOrder()) {
            throw new InputException(
                    "This model knows the readings only by their order, so it cannot predict those of " + other.get()
                            + ". Add them to the study's own file with no value, have the model predict them too, and run again.");
        }
        if (other.isPresent() && !Files.isRegularFile(other.get())) {
            throw new InputException("--planned: there is no file " + other.get() + ". Check the name.");
        }
        Optional<Table> table =
                other.map(file -> work.study().planned(file, work::warn)).or(work.study()::planned);
        int count = table.map(Table::rows).orElse(0);
        if (other.isPresent() && count == 0) {
            throw new InputException(other.get() + " has no planned reading. Add a row for each, with no value.");
        }
        if (other.isPresent() && count < table.orElseThrow().rowsInFile()) {
            work.note("Only the " + count + " rows of " + other.get().getFileName() + " that have no value were read.");
        }
        List<AskedRows.Row> rows = new ArrayList<>();
        List<String> borrowed = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Table source = table.orElseThrow();
            String name =
                    source.text(i, "name").orElse((other.isPresent() ? "planned " : "") + (source.position(i) + 1));
            double sd =
                    stated(source, i).orElseGet(() -> work.study().commonSd().orElse(Double.NaN));
            boolean guessed = false;
            if (Double.isNaN(sd)) {
                Loan loan = loan(work.run().problem().readings(), source, i);
                sd = loan.sd();
                guessed = loan.guessed();
                if (!Double.isNaN(sd)) {
                    borrowed.add(name + " " + Numbers.atMost(sd, 3));
                }
            }
            boolean sameFile = other.isEmpty() && source.rowsInFile() > count;
            int position = sameFile ? source.position(i) : fitted.rowsInFile() + i;
            rows.add(new AskedRows.Row(
                    source, i, position, name, Map.of("value", Double.NaN, "sd", sd, Observations.WEIGHT, Double.NaN)));
            if (guessed) {
                work.doubtRow(rows.get(i), "its sd is a guess from unlike readings");
            }
        }
        if (!borrowed.isEmpty()) {
            work.note("A planned reading with no sd takes the median of the readings of its group or kind: "
                    + String.join(", ", borrowed.subList(0, Math.min(5, borrowed.size())))
                    + (borrowed.size() > 5 ? " and " + (borrowed.size() - 5) + " more." : "."));
        }
        return rows;
    }

    private static OptionalDouble stated(Table table, int row) {
        OptionalDouble sd = table.find(row, "sd");
        double weight = table.find(row, Observations.WEIGHT).orElse(0);
        if (sd.orElse(1) <= 0 || weight < 0) {
            throw table.error(
                    row,
                    "a planned reading needs an sd above 0. Correct it in a table of the planned readings, and name that with --planned FILE.");
        }
        return sd.isEmpty() && weight > 0 ? OptionalDouble.of(1 / weight) : sd;
    }

    /**
     * @param sd NaN for a noise that needs none
     * @param guessed whether the readings that lend it are of another sort, or differ much among themselves
     */
    private record Loan(double sd, boolean guessed) {}

    private static Loan loan(List<ProblemRecord.Reading> readings, Table table, int row) {
        String group = table.text(row, "group").orElse("");
        String kind = table.text(row, "kind").orElse(table.text(row, "package").isPresent() ? "flow" : "");
        String unit = table.text(row, "unit").orElse("");
        Predicate<ProblemRecord.Reading> sort = own -> own.type().equalsIgnoreCase(kind)
                && (unit.isEmpty() || own.unit().equals(unit));
        Predicate<ProblemRecord.Reading> series = sort.and(own -> own.group().equals(group));
        // Where nothing else says what is read, another group may hold another quantity.
        boolean described = group.isEmpty()
                || !(kind + unit).isEmpty()
                || table.text(row, "x").isPresent();
        Predicate<ProblemRecord.Reading> like = Stream.of(series, sort)
                .filter(test -> readings.stream().anyMatch(test))
                .findFirst()
                .orElse(own -> true);
        double[] sds = readings.stream()
                .filter(like)
                .mapToDouble(ProblemRecord.Reading::sd)
                .sorted()
                .toArray();
        boolean unlike = readings.stream().noneMatch(described ? sort : series);
        double median = sds[sds.length / 2];
        return new Loan(median, !Double.isNaN(median) && (unlike || sds[sds.length - 1] > 2 * sds[0]));
    }
}
