package dev.tacit.spatial;

import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.locationtech.jts.geom.Coordinate;

/** The lines along which a river runs. They need not meet. */
public final class Course {
    private Course() {}

    /** What the study wrote: points, or the name of a table or a map. */
    public interface Source {
        /** {@code error} makes a located message of a fault. */
        List<Polyline> load(Function<String, InputException> error, Consumer<String> warn);
    }

    public static Setting<Source> setting(String key) {
        Setting<Source> written =
                Polyline.points(key).map(line -> (error, warn) -> checked(List.of(line), error, warn));
        return written.or(Setting.file(key)
                .<Source>map(file -> (error, warn) -> checked(read(file, warn), error, warn)));
    }

    static List<Polyline> read(Path file, Consumer<String> warn) {
        if (!MapLayer.recognises(file)) {
            return LineTable.read(file, warn);
        }
        MapLayer layer = MapLayer.read(file, warn);
        layer.warnUnused(List.of(), warn);
        List<Polyline> lines = new ArrayList<>();
        for (int row = 0; row < layer.rows(); row++) {
            if (layer.feature(row).shape() != MapFeature.Shape.LINE) {
                throw layer.error(
                        row, "this is a point or a polygon, but a line is needed here. Give a layer of lines.");
            }
            lines.addAll(layer.feature(row).parts());
        }
        return lines;
    }

    private static List<Polyline> checked(
            List<Polyline> lines, Function<String, InputException> error, Consumer<String> warn) {
        if (lines.stream().mapToInt(line -> line.x().length).sum() > Polyline.MAX_POINTS) {
            throw error.apply("the river has more than the limit of " + Polyline.MAX_POINTS + " points. Simplify it.");
        }
        Set<Set<Coordinate>> reaches = new HashSet<>();
        Map<String, String> doubts = new LinkedHashMap<>();
        for (Polyline line : lines) {
            Coordinate[] points = Polygons.coordinates(line);
            if (points.length < 2) {
                throw error.apply("the line at " + Polygons.text(points[0])
                        + " has no length. Give it two or more different points.");
            }
            for (int i = 1; i < points.length; i++) {
                if (!reaches.add(Set.of(points[i - 1], points[i]))) {
                    doubts.putIfAbsent(
                            "twice",
                            "the reach from " + Polygons.text(points[i - 1]) + " to " + Polygons.text(points[i])
                                    + " is given twice, and so leaks twice. Remove one.");
                }
            }
            Polygons.crossing(points)
                    .ifPresent(
                            problem -> doubts.putIfAbsent(
                                    "crossing",
                                    problem
                                            + ". List the points in order along the river, and tell separate lines apart with a column \"line\"."));
        }
        doubts.values()
                .forEach(doubt -> warn.accept(String.valueOf(error.apply(doubt).getMessage())));
        return lines;
    }
}
