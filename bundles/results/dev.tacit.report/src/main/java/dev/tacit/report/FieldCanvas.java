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
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws values on a field's own cells, with a scale bar, and with the readings and landmarks marked. */
record FieldCanvas(ProblemRecord problem, Field field) {
    private static final int MOST_MARKS = 2000;
    private static final int MOST_TIPS = 300;
    private static final List<Series.Symbol> SYMBOLS =
            List.of(Series.Symbol.TRIANGLE, Series.Symbol.DIAMOND, Series.Symbol.SQUARE);
    private static final List<Ink> INKS = List.of(Ink.ORANGE, Ink.SKY, Ink.PURPLE, Ink.GREEN);

    /** One value for each point of the field, on a colour scale that covers them. */
    Chart marked(String title, double[] values, String label, Palette palette) {
        ColourGrid grid = ColourGrid.of(field, values);
        return marked(title, grid, ColourScale.covering(label, palette, List.of(grid)));
    }

    Chart marked(String title, ColourGrid grid, ColourScale scale) {
        Chart chart = bare(title, grid, scale);
        marks().forEach(chart::add);
        return chart;
    }

    Chart bare(String title, ColourGrid grid, ColourScale scale) {
        return Chart.map(
                title, field.domain(), grid, scale, problem.background().lengthUnit());
    }

    /** " in layer 2", or nothing. */
    String inLayers() {
        String numbers = field.layers().stream().map(String::valueOf).collect(Collectors.joining(", "));
        return numbers.isEmpty() ? "" : (field.layers().size() == 1 ? " in layer " : " in layers ") + numbers;
    }

    /** One series for the readings in the field's layers, one for the others, and one for each kind of landmark. */
    private List<Series> marks() {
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
