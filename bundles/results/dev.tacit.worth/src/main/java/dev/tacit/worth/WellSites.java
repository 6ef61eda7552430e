package dev.tacit.worth;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Rectangle;
import dev.tacit.io.Observations;
import dev.tacit.math.Numbers;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.Summary;
import dev.tacit.store.data.Worth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The places that are tried for a new well on one field.
 *
 * @param points of the field
 * @param rows for the model to predict at each, or none where the field itself is what is read
 * @param sd of a reading's error
 * @param measured what is read, in words
 */
record WellSites(int field, Field cells, int[] points, List<AskedRows.Row> rows, double sd, String measured) {
    /** Where the field itself is read, its error is taken as this share of its mean posterior sd. */
    private static final double FIELD_ERROR = 0.25;

    /**
     * A new well is read as the latest head is, or else as the latest reading that has a place.
     *
     * @param known the fitted rows, and then the planned ones
     */
    static WellSites of(WorthCase work, List<AskedRows.Row> known, int field, int most, int position) {
        FieldMaps maps = work.run().maps().get(field);
        Field cells = maps.field();
        int[] points = spread(cells, most);
        Optional<AskedRows.Row> model = known.stream()
                .filter(row -> !Double.isNaN(row.number("x") + row.number("y"))
                        && !row.kind().equals("flow"))
                .max(Comparator.<AskedRows.Row, Boolean>comparing(
                                row -> row.kind().equals("head"))
                        .thenComparing(row -> row.text("experiment").isEmpty())
                        .thenComparing(row -> !Double.isNaN(row.number("time")))
                        .thenComparingDouble(row -> row.number("time")));
        if (model.isEmpty() || !work.study().models().placesReadings()) {
            double sd = FIELD_ERROR
                    * Arrays.stream(points)
                            .mapToDouble(point -> maps.sd()[point])
                            .average()
                            .orElse(0);
            return new WellSites(
                    field,
                    cells,
                    points,
                    List.of(),
                    sd,
                    "a reading of " + cells.name() + " itself with sd " + Numbers.atMost(sd, 2));
        }
        AskedRows.Row like = model.get();
        String kind = like.kind();
        double[] sds = IntStream.range(0, known.size())
                .filter(i -> known.get(i).kind().equals(kind))
                .mapToDouble(i -> i < work.readings()
                        ? work.run().estimate().readingSd()[i] * level(work.run())
                        : known.get(i).number("sd"))
                .sorted()
                .toArray();
        double layer =
                cells.layers().isEmpty() ? like.number("layer") : cells.layers().get(0);
        List<AskedRows.Row> rows = IntStream.range(0, points.length)
                .mapToObj(k -> new AskedRows.Row(
                        like.source(),
                        like.index(),
                        position + k,
                        "site",
                        Map.of(
                                "x",
                                cells.x(points[k]),
                                "y",
                                cells.y(points[k]),
                                "layer",
                                layer,
                                "value",
                                Double.NaN,
                                "sd",
                                sds[sds.length / 2],
                                Observations.WEIGHT,
                                Double.NaN)))
                .toList();
        String measured = "one " + kind + " with sd " + Numbers.atMost(sds[sds.length / 2], 2)
                + (cells.layers().isEmpty() ? "" : " in layer " + cells.layers().get(0))
                + (like.text("time").isEmpty() ? "" : " at time " + like.text("time"))
                + (like.text("experiment").isEmpty() ? "" : " during " + like.text("experiment"));
        return new WellSites(field, cells, points, rows, sds[sds.length / 2], measured);
    }

    /** The sds at the MAP include an estimated level. A run with no MAP has them as stated. */
    private static double level(StoredRun run) {
        Summary.Quantity factor = run.summary().noise();
        return factor == null || run.estimate().hasMap() ? 1 : factor.median();
    }

    /** The point nearest the middle of each square of a grid, with about {@code most} squares over the domain. */
    private static int[] spread(Field field, int most) {
        int[] inside = IntStream.range(0, field.size()).filter(field::inside).toArray();
        Rectangle domain = field.domain();
        double side = Math.max(
                Math.sqrt(domain.width() * domain.height() / most), Math.max(domain.width(), domain.height()) / most);
        if (inside.length <= most || !(side > 0)) {
            return Arrays.copyOf(inside, Math.min(most, inside.length));
        }
        Map<List<Long>, Integer> nearest = new LinkedHashMap<>();
        IntToDoubleFunction across = point -> (field.x(point) - domain.x0()) / side;
        IntToDoubleFunction up = point -> (field.y(point) - domain.y0()) / side;
        Comparator<Integer> offCentre = Comparator.comparingDouble(
                point -> Math.hypot(across.applyAsDouble(point) % 1 - 0.5, up.applyAsDouble(point) % 1 - 0.5));
        for (int point : inside) {
            nearest.merge(
                    List.of((long) across.applyAsDouble(point), (long) up.applyAsDouble(point)),
                    point,
                    BinaryOperator.minBy(offCentre));
        }
        return nearest.values().stream().mapToInt(point -> point).toArray();
    }

    /**
     * @param kept which of the points have values
     * @param values at each of those, for each draw
     */
    Worth.SiteMap map(String forecast, double[] ofForecast, int[] kept, JointPicks values) {
        double[] x = Arrays.stream(kept).mapToDouble(k -> cells.x(points[k])).toArray();
        double[] y = Arrays.stream(kept).mapToDouble(k -> cells.y(points[k])).toArray();
        double[] alone = values.alone(ofForecast);
        int best = IntStream.range(0, alone.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> alone[k]))
                .orElseThrow();
        List<Worth.Pick> picks = values.after(best, ofForecast).stream()
                .map(step -> new Worth.Pick(forecast, "", x[step.candidate()], y[step.candidate()], step.narrowing()))
                .toList();
        return new Worth.SiteMap(field, forecast, measured, x, y, alone, picks);
    }
}
