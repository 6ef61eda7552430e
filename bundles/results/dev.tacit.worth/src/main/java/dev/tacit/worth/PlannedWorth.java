package dev.tacit.worth;

import dev.tacit.api.InputException;
import dev.tacit.api.noise.Noise;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Worth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How much each planned reading is expected to narrow each forecast, and which to take together. */
final class PlannedWorth {
    /** Sets of simulated readings. Their mean has little noise left but that of the draws. */
    private static final int MOST_SETS = 8;

    /** Holds the sets to 32 MB where there are many planned readings. */
    private static final int MOST_NUMBERS = 4_000_000;

    private final WorthCase work;
    private final List<AskedRows.Row> fitted;
    private final List<AskedRows.Row> planned;
    private final Noise noise;
    private final List<Worth.Entry> entries = new ArrayList<>();
    private final List<Worth.Entry> wells = new ArrayList<>();
    private final List<Worth.Pick> picks = new ArrayList<>();

    /** Refuses what the noise cannot take, before any model run is spent. */
    PlannedWorth(WorthCase work, List<AskedRows.Row> fitted, List<AskedRows.Row> planned, int rowsInFile) {
        this.work = work;
        this.fitted = fitted;
        this.planned = planned;
        // The fitted rows come first, so that the noise numbers its parameters as it did in the run.
        AskedRows table =
                new AskedRows(Stream.concat(fitted.stream(), planned.stream()).toList(), rowsInFile);
        this.noise = work.study().noiseOn(table);
        if (noise.parameters().size() != work.run().problem().noise().size()) {
            throw new InputException(
                    "A planned reading is in a group of its own, whose noise level is not known. Put it in a group that has readings, and give the planned readings with --planned FILE.");
        }
    }

    void weigh(NewRowRuns runs) {
        DrawSample draws = runs.draws();
        boolean none = draws.size() < WorthAnalysis.FEWEST_DRAWS
                || planned.stream().allMatch(row -> runs.refusal(row).isPresent());
        int sets = none
                ? 0
                : (int) Math.max(1, Math.min(MOST_SETS, MOST_NUMBERS / ((long) draws.size() * planned.size())));
        double[][][] readings =
                IntStream.range(0, sets).mapToObj(set -> simulated(runs, set)).toArray(double[][][]::new);
        double[][] forecasts =
                IntStream.range(0, work.forecasts()).mapToObj(runs::forecast).toArray(double[][]::new);
        List<RowSet> singles = RowSet.singles(planned);
        for (int j = 0; j < planned.size(); j++) {
            AskedRows.Row row = planned.get(j);
            int own = j;
            runs.refusal(row).ifPresent(why -> work.warn("This planned reading is left out. " + why));
            List<ReadingRegression> regressions = runs.refusal(row).isPresent()
                    ? List.of()
                    : Arrays.stream(readings)
                            .map(set -> new ReadingRegression(draws.weights(), set[own]))
                            .toList();
            for (int f = 0; f < forecasts.length; f++) {
                WorthCase.Figure figure = regressions.isEmpty()
                        ? WorthCase.Figure.unknown(
                                runs.refusal(row).isPresent() ? "the model cannot predict it" : runs.failure())
                        : figure(regressions, runs, forecasts[f], f);
                entries.add(work.entry(singles.get(j), true, f, figure));
            }
        }
        if (sets > 0 && planned.size() > 1) {
            JointPicks joint = new JointPicks(draws.weights(), readings[0], 0);
            IntStream.range(0, forecasts.length).forEach(f -> pick(joint, forecasts[f], f));
            RowSet.wells(planned, planned.size(), work::note).stream()
                    .filter(well -> well.rows().stream()
                            .allMatch(row -> runs.refusal(row).isEmpty()))
                    .forEach(well -> weigh(well, draws, readings[0], forecasts));
        }
    }

    List<Worth.Entry> entries() {
        return entries;
    }

    List<Worth.Entry> wells() {
        return wells;
    }

    List<Worth.Pick> picks() {
        return picks;
    }

    private WorthCase.Figure figure(
            List<ReadingRegression> regressions, NewRowRuns runs, double[] values, int forecast) {
        List<SdRatio> each =
                regressions.stream().map(regression -> regression.ratio(values)).toList();
        SdRatio mean = new SdRatio(
                each.stream().mapToDouble(SdRatio::ratio).average().orElseThrow(),
                each.stream().mapToDouble(SdRatio::error).average().orElseThrow());
        double error = work.error(mean, runs.draws(), forecast);
        // No reading can be expected to widen a forecast.
        return new WorthCase.Figure(
                Math.min(1, mean.ratio()),
                error,
                "regression on simulated readings",
                runs.failure().isEmpty() ? work.doubt(error, runs.draws(), forecast) : runs.failure());
    }

    /** A well is worth no less than its best reading, which the regression weighs with its bends. */
    private void weigh(RowSet well, DrawSample draws, double[][] readings, double[][] forecasts) {
        double[][] own =
                Arrays.stream(well.indices()).mapToObj(j -> readings[j]).toArray(double[][]::new);
        double[] together = 2 * own.length > draws.effective()
                ? new double[0]
                : new JointPicks(draws.weights(), own, 0).all(forecasts);
        for (int f = 0; f < forecasts.length; f++) {
            int forecast = f;
            double best = Arrays.stream(well.indices())
                    .mapToDouble(
                            j -> entries.get(j * forecasts.length + forecast).narrowing())
                    .max()
                    .orElseThrow();
            wells.add(work.entry(
                    well,
                    true,
                    f,
                    together.length == 0
                            ? WorthCase.Figure.unknown("too few draws for so many readings")
                            : new WorthCase.Figure(
                                    1 - Math.max(best, together[f]),
                                    Double.NaN,
                                    "linear update",
                                    "it understates a relation that bends")));
        }
    }

    /** The first pick is the best by itself. The linear update understates a bent relation, so it never lowers that. */
    private void pick(JointPicks joint, double[] values, int forecast) {
        IntFunction<Worth.Entry> entry = j -> entries.get(j * work.forecasts() + forecast);
        IntStream.range(0, planned.size())
                .filter(j -> entry.apply(j).narrowing() > 0)
                .boxed()
                .max(Comparator.comparingDouble(j -> entry.apply(j).narrowing()))
                .ifPresent(first -> {
                    double reached = entry.apply(first).narrowing();
                    for (JointPicks.Step step : joint.after(first, values)) {
                        int j = step.candidate();
                        if (j == first || step.narrowing() > reached) {
                            reached = j == first ? reached : step.narrowing();
                            picks.add(new Worth.Pick(
                                    entry.apply(j).forecast(),
                                    entry.apply(j).label(),
                                    planned.get(j).number("x"),
                                    planned.get(j).number("y"),
                                    reached));
                        }
                    }
                });
    }

    /** One reading of each planned row at each draw. A row that the model refused gets noise alone. */
    private double[][] simulated(NewRowRuns runs, int set) {
        RandomGenerator random = work.random("readings " + set);
        int[] columns = Stream.concat(fitted.stream(), planned.stream())
                .mapToInt(row -> runs.refusal(row).isPresent() ? -1 : runs.column(row))
                .toArray();
        double[][] byDraw = new double[runs.draws().size()][];
        for (int s = 0; s < byDraw.length; s++) {
            DrawSample.Point point = runs.draws().points().get(s);
            double[] predictions = Arrays.stream(columns)
                    .mapToDouble(column -> column < 0 ? 1 : point.outputs()[column])
                    .toArray();
            double[] readings = noise.foresee(predictions, point.noise(), random)
                    .or(() -> noise.replicate(predictions, point.noise(), random))
                    .orElseThrow(
                            () -> new InputException(
                                    "The study's noise cannot simulate readings at its estimated parameters, so planned readings cannot be weighed."));
            byDraw[s] = Arrays.copyOfRange(readings, fitted.size(), readings.length);
        }
        return Vectors.transposed(byDraw);
    }
}
