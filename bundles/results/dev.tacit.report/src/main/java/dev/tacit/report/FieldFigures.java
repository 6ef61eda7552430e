package dev.tacit.report;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Landmark;
import dev.tacit.api.model.Rectangle;
import dev.tacit.plot.Chart;
import dev.tacit.plot.ColourGrid;
import dev.tacit.plot.ColourScale;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Palette;
import dev.tacit.plot.Series;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Maps of each estimated field. */
final class FieldFigures {
    private static final int MOST_MARKS = 2000;
    private static final int MOST_TIPS = 300;
    private static final List<Series.Symbol> SYMBOLS =
            List.of(Series.Symbol.TRIANGLE, Series.Symbol.DIAMOND, Series.Symbol.SQUARE);
    private static final List<Ink> INKS = List.of(Ink.RED, Ink.SKY, Ink.ORANGE, Ink.GREEN);

    private FieldFigures() {}

    static void add(Page page, StoredRun run) {
        if (!run.maps().isEmpty()) {
            page.section(run.maps().size() == 1 ? "Field" : "Fields");
            run.mapsByStem().forEach((stem, maps) -> add(page, run.problem(), maps, stem));
        }
    }

    private static void add(Page page, ProblemRecord problem, FieldMaps maps, String stem) {
        Field field = maps.field();
        Rectangle domain = field.domain();
        ColourGrid mean = ColourGrid.of(field, maps.mean());
        ColourGrid sd = ColourGrid.of(field, maps.sd());
        List<Chart> moments = List.of(
                Chart.map(
                        "Posterior mean" + inLayers(field),
                        domain,
                        mean,
                        ColourScale.covering(field.name(), Palette.VIRIDIS, List.of(mean))),
                Chart.map(
                        "Posterior sd" + inLayers(field),
                        domain,
                        sd,
                        ColourScale.covering("sd of " + field.name(), Palette.MAGMA, List.of(sd))));
        for (Series marks : marks(problem, field)) {
            for (Chart chart : moments) {
                chart.add(marks);
            }
        }
        page.figure(
                stem,
                "The posterior mean and sd of " + field.name() + inLayers(field)
                        + ". The sd is darkest where the field is best known.",
                2,
                moments);

        Map<String, ColourGrid> fields = new LinkedHashMap<>();
        fields.put("Prior mean", ColourGrid.of(field, maps.priorMean()));
        if (maps.hasMap()) {
            fields.put("Most probable (MAP)", ColourGrid.of(field, maps.map()));
        }
        for (int i = 0; i < Math.min(4, maps.draws().size()); i++) {
            fields.put(
                    "Posterior draw " + (i + 1),
                    ColourGrid.of(field, maps.draws().get(i)));
        }
        ColourScale scale = ColourScale.covering(field.name(), Palette.VIRIDIS, List.copyOf(fields.values()));
        List<Chart> charts = new ArrayList<>();
        fields.forEach((title, grid) ->
                charts.add(Chart.map(title, domain, grid, scale).size(360, 300)));
        page.figure(
                stem + "-draws",
                "Fields drawn from the posterior, on one colour scale with the prior mean"
                        + (maps.hasMap() ? " and the MAP." : ".")
                        + " What the draws share is known, and where they differ it is not.",
                3,
                charts);
    }

    private static String inLayers(Field field) {
        String numbers = field.layers().stream().map(String::valueOf).collect(Collectors.joining(", "));
        return numbers.isEmpty() ? "" : (field.layers().size() == 1 ? " in layer " : " in layers ") + numbers;
    }

    /** One series for the readings in the field's layers, one for the others, and one for each kind of landmark. */
    private static List<Series> marks(ProblemRecord problem, Field field) {
        Rectangle domain = field.domain();
        List<Landmark> places = new ArrayList<>();
        for (ProblemRecord.Reading reading : problem.readings()) {
            boolean own = field.layers().isEmpty()
                    || Double.isNaN(reading.layer())
                    || field.layers().contains((int) reading.layer());
            places.add(new Landmark(
                    own ? "reading" : "reading in another layer", reading.name(), reading.x(), reading.y()));
        }
        places.addAll(problem.landmarks());
        Map<String, List<Landmark>> byKind = new LinkedHashMap<>();
        for (Landmark place : places) {
            if (place.x() >= domain.x0()
                    && place.x() <= domain.x1()
                    && place.y() >= domain.y0()
                    && place.y() <= domain.y1()) {
                byKind.computeIfAbsent(place.kind(), kind -> new ArrayList<>()).add(place);
            }
        }
        List<Series> marks = new ArrayList<>();
        int kinds = 0;
        for (Map.Entry<String, List<Landmark>> kind : byKind.entrySet()) {
            Series series = points(kind.getKey(), kind.getValue());
            if (kind.getKey().equals("reading")) {
                marks.add(series.symbol(Series.Symbol.CIRCLE).ink(Ink.WHITE));
            } else {
                marks.add(series.symbol(SYMBOLS.get(kinds % SYMBOLS.size())).ink(INKS.get(kinds++ % INKS.size())));
            }
        }
        return marks;
    }

    private static Series points(String kind, List<Landmark> places) {
        int count = Math.min(places.size(), MOST_MARKS);
        double[] x = new double[count];
        double[] y = new double[count];
        List<String> tips = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Landmark place = places.get((int) ((long) i * places.size() / count));
            x[i] = place.x();
            y[i] = place.y();
            tips.add(place.name());
        }
        Series series = Series.points(x, y)
                .named(count < places.size() ? kind + " (" + count + " of " + places.size() + ")" : kind);
        return count <= MOST_TIPS ? series.tips(tips) : series.faint();
    }
}
