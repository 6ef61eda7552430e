package dev.tacit.model.darcy;

import dev.tacit.api.Context;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.spatial.CoordinateText;
import dev.tacit.spatial.MapLayer;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A point source. A negative rate pumps out. */
record Well(String name, double x, double y, double rate) {
    private static final Setting<String> NAME = Setting.text("name").orElse("").help("A label for maps.");
    private static final Setting<Double> X = Setting.number("x").help("The well's x.");
    private static final Setting<Double> Y = Setting.number("y").help("The well's y.");
    private static final Setting<Double> RATE =
            Setting.number("rate").help("Volume per time. A negative rate pumps out.");

    static final Setting<Source> WELLS = Setting.table("wells", List.of(NAME, X, Y, RATE))
            .list()
            .<Source>map(items -> (region, context) ->
                    Map.of("", items.stream().map(item -> of(item, region)).toList()))
            .or(Setting.file("wells").<Source>map(file -> (region, context) -> read(file, region, context)))
            .help("Wells: written out, or a table, GeoJSON or shapefile with x, y, rate, name and experiment.");

    /** What the study wrote. */
    interface Source {
        /** The wells by their experiment, which is "" where they name none. */
        Map<String, List<Well>> load(Region region, Context context);
    }

    private static Well of(Settings item, Region region) {
        region.require(item.get(X), item.get(Y), problem -> item.error(X, problem));
        return new Well(item.get(NAME), item.get(X), item.get(Y), item.get(RATE));
    }

    private static Map<String, List<Well>> read(Path file, Region region, Context context) {
        Table table = MapLayer.points(file, List.of("rate"), List.of("name", "experiment"), context::warn);
        Map<String, List<Well>> wells = new LinkedHashMap<>();
        IntStream.range(0, table.rows()).forEach(row -> {
            double x = table.number(row, "x");
            double y = table.number(row, "y");
            region.require(x, y, problem -> table.error(row, problem));
            wells.computeIfAbsent(table.text(row, "experiment").orElse(""), unused -> new ArrayList<>())
                    .add(new Well(
                            Normalizer.normalize(table.text(row, "name").orElse(""), Normalizer.Form.NFC),
                            x,
                            y,
                            table.number(row, "rate")));
        });
        return wells;
    }

    /** Rows for one well, as for several months or screens, all pump at once. */
    static void warnOfRepeats(List<Well> wells, Context context) {
        Set<List<Double>> places = new HashSet<>();
        wells.stream()
                .filter(well -> !places.add(List.of(well.x, well.y)))
                .findFirst()
                .ifPresent(well -> context.warn("More than one well stands at " + CoordinateText.point(well.x, well.y)
                        + ", and their rates add up. If they are one well, keep one row."));
    }
}
