package dev.tacit.worth;

import dev.tacit.api.InputException;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.posterior.StoredStudy;
import dev.tacit.math.Numbers;
import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The model's runs at stored draws, for the rows that the run did not fit. One pass serves planned readings and sites. */
final class NewRowRuns {
    /** Each refused row costs a new model. */
    private static final int MOST_REFUSALS = 200;

    /** If so many runs all fail, the rest would too. */
    private static final int TRIAL = 4;

    private final WorthCase work;
    private final List<AskedRows.Row> rows;
    private final Map<AskedRows.Row, Integer> columns = new IdentityHashMap<>();
    private final Map<AskedRows.Row, String> refusals = new IdentityHashMap<>();
    private final StoredStudy.Predictor predictor;
    private DrawSample draws = new DrawSample(List.of(), new double[0]);
    private String failure = "";

    /** A row that the model refuses is left out, unless it is among the {@code needed}. */
    NewRowRuns(WorthCase work, List<AskedRows.Row> needed, List<AskedRows.Row> wanted, int rowsInFile) {
        this.work = work;
        // A program that predicts every row gives them in the file's order.
        this.rows = Stream.concat(needed.stream(), wanted.stream())
                .sorted(Comparator.comparingInt(AskedRows.Row::position))
                .collect(Collectors.toCollection(ArrayList::new));
        this.predictor = predictor(wanted, rowsInFile);
        rows.forEach(row -> columns.put(row, columns.size()));
    }

    private StoredStudy.Predictor predictor(List<AskedRows.Row> wanted, int rowsInFile) {
        while (true) {
            AskedRows table = new AskedRows(
                    rows, Math.max(rowsInFile, rows.get(rows.size() - 1).position() + 1));
            try {
                return work.study().predictor(table);
            } catch (InputException e) {
                AskedRows.Row refused = table.refused()
                        .filter(wanted::contains)
                        .filter(row -> refusals.size() < MOST_REFUSALS)
                        .orElseThrow(() -> e);
                refusals.put(refused, String.valueOf(e.getMessage()));
                rows.remove(refused);
            }
        }
    }

    /** Chooses the draws, and runs the model at them if it has any new row to predict. */
    void run() {
        boolean anyNew = rows.size() > work.readings();
        DrawSample chosen = DrawSample.chosen(
                work.run(),
                work.chances(),
                anyNew ? Math.min(WorthAnalysis.MOST_DRAWS, work.solvesLeft()) : WorthAnalysis.MOST_DRAWS,
                work.random("planned"));
        if (!anyNew) {
            draws = chosen;
            return;
        }
        if (chosen.size() < WorthAnalysis.FEWEST_DRAWS) {
            failure = "fewer than " + WorthAnalysis.FEWEST_DRAWS + " draws could be run";
            work.warn("Planned readings and new wells are left out, as " + failure
                    + ". Raise --solves, or resume the run.");
            return;
        }
        work.tell("Running the model at " + Numbers.count(chosen.size())
                + " stored draws, to predict what was not read. --solves lowers that.");
        double[][] thetas = chosen.thetas();
        List<TaskResult> results = new ArrayList<>(predictor.at(List.of(thetas).subList(0, TRIAL)));
        if (!results.stream().allMatch(TaskResult::failed)) {
            results.addAll(work.inBatches(
                    "predicting new readings",
                    Arrays.copyOfRange(thetas, TRIAL, thetas.length),
                    batch -> predictor.at(List.of(batch))));
            draws = chosen.with(results.stream().map(TaskResult::outputs).toList());
        }
        List<String> reasons = results.stream()
                .map(TaskResult::failure)
                .filter(Objects::nonNull)
                .toList();
        if (!reasons.isEmpty()) {
            work.warn("With the new rows, " + reasons.size() + " of " + results.size()
                    + " model runs failed. The first: " + reasons.get(0));
            failure = reasons.size() > 0.02 * results.size()
                    ? "the model failed at " + reasons.size() + " of " + results.size() + " draws"
                    : "";
        }
    }

    DrawSample draws() {
        return draws;
    }

    /** What went wrong with the runs, or empty. */
    String failure() {
        return failure;
    }

    Optional<String> refusal(AskedRows.Row row) {
        return Optional.ofNullable(refusals.get(row));
    }

    /** Where a row that was not refused stands among the outputs. */
    int column(AskedRows.Row row) {
        return Objects.requireNonNull(columns.get(row));
    }

    double[] forecast(int index) {
        return draws.points().stream()
                .mapToDouble(point -> point.outputs()[point.outputs().length - work.forecasts() + index])
                .toArray();
    }

    /** The field's values at these points, one row for each. They cost no model run. */
    double[][] field(int field, int[] points) {
        Posterior posterior = predictor.posterior();
        return Vectors.transposed(Arrays.stream(draws.thetas())
                .map(theta ->
                        posterior.fieldValues(posterior.map().apply(theta)).get(field))
                .map(values -> Arrays.stream(points)
                        .mapToDouble(point -> values[point])
                        .toArray())
                .toArray(double[][]::new));
    }
}
