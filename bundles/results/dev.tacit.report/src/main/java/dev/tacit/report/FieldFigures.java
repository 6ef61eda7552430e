package dev.tacit.report;

import dev.tacit.api.model.Field;
import dev.tacit.math.Numbers;
import dev.tacit.math.Vectors;
import dev.tacit.plot.Chart;
import dev.tacit.plot.ColourGrid;
import dev.tacit.plot.ColourScale;
import dev.tacit.plot.Palette;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.FieldMaps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Maps of each estimated field. */
final class FieldFigures {
    /** The page may grow to this with maps, which leaves the later sections room under 5 MB. */
    private static final int ROOM = 3_500_000;

    private FieldFigures() {}

    static void add(Page page, StoredRun run) {
        if (!run.maps().isEmpty()) {
            page.section(run.maps().size() == 1 ? "Field" : "Fields");
            run.mapsByStem().forEach((stem, maps) -> {
                FieldCanvas canvas = new FieldCanvas(run.problem(), maps.field());
                if (run.maps().size() > 1) {
                    page.subheading(maps.field().name() + canvas.inLayers());
                }
                moments(page, canvas, maps, stem);
                draws(page, canvas, maps, stem);
            });
        }
    }

    private static void moments(Page page, FieldCanvas canvas, FieldMaps maps, String stem) {
        String name = maps.field().name();
        List<Chart> charts = new ArrayList<>(List.of(
                canvas.marked("Posterior mean" + canvas.inLayers(), maps.mean(), name, Palette.VIRIDIS),
                canvas.marked("Posterior sd" + canvas.inLayers(), maps.sd(), "sd of " + name, Palette.MAGMA)));
        String caption = "The posterior mean and sd of " + name + canvas.inLayers()
                + ". The sd is darkest where the field is best known. ";
        if (maps.above().length == 0) {
            caption += "This older folder does not hold the chance of passing a threshold.";
        } else {
            String level = Double.isNaN(maps.threshold()) ? "its prior mean" : Numbers.plain(maps.threshold());
            charts.add(canvas.marked(
                    "Chance above " + level,
                    ColourGrid.of(maps.field(), Vectors.scaled(100, maps.above())),
                    new ColourScale("chance (%)", Palette.DIVERGING, 0, 100)));
            caption += "The third map is red where " + name + " is surely above " + level
                    + ", blue where it is surely below, and pale where that is open.";
        }
        page.mapsWithin(ROOM, stem, caption, charts.size(), charts);
    }

    private static void draws(Page page, FieldCanvas canvas, FieldMaps maps, String stem) {
        Field field = maps.field();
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
        fields.forEach(
                (title, grid) -> charts.add(canvas.bare(title, grid, scale).size(360, 300)));
        page.mapsWithin(
                ROOM / 2,
                stem + "-draws",
                "Fields drawn from the posterior, on one colour scale with the prior mean"
                        + (maps.hasMap() ? " and the MAP." : ".")
                        + " What the draws share is known, and where they differ it is not.",
                3,
                charts);
    }
}
