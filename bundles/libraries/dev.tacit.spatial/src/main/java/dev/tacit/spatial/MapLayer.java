package dev.tacit.spatial;

import dev.tacit.api.InputException;
import dev.tacit.api.Table;
import dev.tacit.api.model.Rectangle;
import dev.tacit.io.Tables;
import dev.tacit.io.TextFile;
import dev.tacit.io.formats.MapFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The features of a GeoJSON file or a shapefile, which are also the rows of a table. A point gives x and y. */
public final class MapLayer implements Table {
    static final int MAX_MEGABYTES = 32;
    static final int MAX_POINTS = 250_000;
    static final int MAX_ATTRIBUTES = 500_000;

    /** What a GIS adds by itself. */
    private static final Pattern BOOKKEEPING = Pattern.compile("[fg]?id|ogc_fid|objectid|shape_(leng(th)?|area)|name");

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private final String name;
    private final List<MapFeature> features;
    private final List<String> columns;
    private final String system;

    /** {@code system} is the coordinate system as the file states it, or "". */
    MapLayer(String name, List<MapFeature> all, String system, Consumer<String> warn) {
        this.name = name;
        this.system = system;
        this.features =
                all.stream().filter(feature -> !feature.parts().isEmpty()).toList();
        this.columns = features.stream()
                .flatMap(feature -> feature.attributes().keySet().stream())
                .distinct()
                .toList();
        if (features.isEmpty()) {
            throw new InputException(name + " holds no shapes. Export the layer again, with its features.");
        }
        all.stream()
                .filter(feature -> feature.parts().isEmpty())
                .findFirst()
                .ifPresent(first -> warn.accept(name + ", feature " + first.number()
                        + ": features with no geometry are skipped, " + (all.size() - features.size()) + " in all."));
        if (Degrees.geographic(system)) {
            if (features.stream()
                    .flatMap(feature -> feature.parts().stream())
                    .allMatch(part -> IntStream.range(0, part.x().length)
                            .allMatch(i -> Degrees.possible(part.x()[i], part.y()[i])))) {
                throw Degrees.ofShapes(name, "its coordinate system is geographic");
            }
            warn.accept(
                    name
                            + " says that it is in degrees, but its coordinates are too large for that, and are read as lengths. Assign it its true coordinate system.");
        } else if (Degrees.mercator(system)) {
            warn.accept(
                    name
                            + " is in Web Mercator, whose lengths are 1.4 times too long at 45 degrees of latitude. Project the site to its UTM zone, with ogr2ogr -t_srs.");
        }
    }

    /** Whether the file is a map of shapes, in any format. */
    public static boolean recognises(Path file) {
        return MapFormat.of(file).filter(MapFormat::holdsShapes).isPresent();
    }

    /** @throws InputException if it is not GeoJSON or a shapefile, is damaged, or is in degrees */
    public static MapLayer read(Path file, Consumer<String> warn) {
        MapFormat format = MapFormat.of(file).orElse(MapFormat.GEOJSON);
        return switch (format) {
            case GEOJSON -> GeoJson.read(file, warn);
            case SHAPEFILE -> Shapefile.read(file, warn);
            default -> throw format.notShapes(TextFile.name(file));
        };
    }

    /** A table of points, or a map of them, with columns x, y and those required. Any but these and the optional get a warning. */
    public static Table points(Path file, List<String> required, List<String> optional, Consumer<String> warn) {
        List<String> needed =
                Stream.concat(Stream.of("x", "y"), required.stream()).toList();
        List<String> used = Stream.concat(needed.stream(), optional.stream()).toList();
        if (!recognises(file)) {
            Table table = Tables.read(file, needed, warn);
            Tables.warnUnused(table, used, warn);
            return table;
        }
        MapLayer layer = read(file, warn);
        for (int row = 0; row < layer.rows(); row++) {
            MapFeature feature = layer.features.get(row);
            if (feature.shape() != MapFeature.Shape.POINT || feature.parts().size() > 1) {
                throw layer.error(row, "this is not a single point. Give a layer with one point for each entry.");
            }
        }
        layer.warnUnused(used, warn);
        return layer;
    }

    static InputException tooLarge(String name) {
        return new InputException(name + " is past the limit of " + MAX_POINTS + " points or " + MAX_ATTRIBUTES
                + " attribute values. Cut it down with ogr2ogr's -simplify, -clipsrc or -select.");
    }

    void warnUnused(List<String> used, Consumer<String> warn) {
        Stream<String> routine = columns.stream().filter(BOOKKEEPING.asMatchPredicate());
        // The shapes give x and y, so no attribute need be renamed for them.
        Stream<String> wanted = used.stream().filter(column -> columns.contains(column) || !column.matches("[xy]"));
        Tables.warnUnused(this, Stream.concat(wanted, routine).distinct().toList(), warn);
    }

    /** Refuses a layer that states no coordinate system, and covers what can hardly be anything but degrees. */
    void requireLengths(Rectangle bounds) {
        if (system.isEmpty() && Degrees.likely(bounds)) {
            throw Degrees.ofShapes(name, "it states no other system, and has " + CoordinateText.extent(bounds));
        }
    }

    MapFeature feature(int row) {
        return features.get(row);
    }

    @Override
    public int rows() {
        return features.size();
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public Optional<String> text(int row, String column) {
        return Optional.ofNullable(features.get(row).attributes().get(column));
    }

    @Override
    public OptionalDouble find(int row, String column) {
        Polyline first = features.get(row).parts().get(0);
        if (first.segments() == 0 && (column.equals("x") || column.equals("y"))) {
            return OptionalDouble.of(column.equals("x") ? first.x()[0] : first.y()[0]);
        }
        String cell = text(row, column).orElse("");
        if (!cell.isEmpty() && !numeric(cell)) {
            throw error(
                    row,
                    column + " is \"" + cell.substring(0, Math.min(40, cell.length()))
                            + "\", which is not a finite number. Make it a numeric field.");
        }
        return cell.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(cell));
    }

    static boolean numeric(String cell) {
        return NUMBER.matcher(cell).matches() && Double.isFinite(Double.parseDouble(cell));
    }

    @Override
    public String locate(int row) {
        return name + ", feature " + features.get(row).number();
    }
}
