package dev.tacit.spatial;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Field;
import dev.tacit.io.TextFile;
import dev.tacit.math.Numbers;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** A map's polygons, each with the whole number of its zone. Thread-safe. */
public final class ZoneMap {
    private record Piece(int row, long zone, IndexedPointInAreaLocator locator, IndexedFacetDistance edge) {
        double distance(Coordinate point) {
            return locator.locate(point) == Location.EXTERIOR ? toEdge(point) : 0;
        }

        double toEdge(Coordinate point) {
            return edge.distance(Polygons.FACTORY.createPoint(point));
        }
    }

    /** Borders drawn by hand overlap a little. Up to this share of a cell, no result can tell. */
    private static final double SLIVER = 0.1;

    private final MapLayer layer;
    private final STRtree index = new STRtree();
    private final Set<Long> zones = new TreeSet<>();

    /** {@code column} names the attribute that holds the numbers. Without it, "zone" does, or the only one that could. */
    public ZoneMap(Path file, Optional<String> column, Consumer<String> warn) {
        layer = MapLayer.read(file, warn);
        String attribute = column.map(name -> name.toLowerCase(Locale.ROOT)).orElseGet(() -> attribute(file));
        layer.warnUnused(List.of(attribute), warn);
        for (int row = 0; row < layer.rows(); row++) {
            double zone = layer.number(row, attribute);
            if (zone != Math.rint(zone)) {
                throw layer.error(
                        row, attribute + " is " + Numbers.plain(zone) + ". Mark each zone with a whole number.");
            }
            Geometry ground = Polygons.ground(layer, row);
            zones.add((long) zone);
            index.insert(
                    ground.getEnvelopeInternal(),
                    new Piece(
                            row, (long) zone, new IndexedPointInAreaLocator(ground), new IndexedFacetDistance(ground)));
        }
        index.build();
    }

    private String attribute(Path file) {
        List<String> whole = layer.columns().stream()
                .filter(column -> IntStream.range(0, layer.rows())
                        .allMatch(row -> layer.text(row, column).orElse("").matches("-?\\d+(\\.0*)?")))
                .toList();
        if (layer.columns().contains("zone")) {
            return "zone";
        }
        // Beside other attributes, such as the rock's name, a lone id may number the polygons and not the zones.
        if (whole.size() != 1 || (layer.columns().size() > 1 && whole.get(0).endsWith("id"))) {
            throw new InputException(TextFile.name(file) + " has no attribute \"zone\" among " + layer.columns()
                    + ". Add one with a whole number for each zone, or name another with zone_column.");
        }
        return whole.get(0);
    }

    /** The zones' numbers, rising. */
    public List<Long> zones() {
        return List.copyOf(zones);
    }

    /** The zone that holds the point or, failing that, the nearest. On a border, the higher number. */
    public long at(double x, double y) {
        Coordinate point = new Coordinate(x, y);
        return holding(point)
                .max(Comparator.comparingLong(Piece::zone))
                .orElseGet(() -> nearest(point))
                .zone();
    }

    /** Why the polygons do not divide the field, if they leave a gap wider than a cell, or overlap. */
    public Optional<String> fault(Field field) {
        double reach = Raster.reach(field);
        for (int n = 0; n < field.size(); n++) {
            if (!field.inside(n)) {
                continue;
            }
            Coordinate point = new Coordinate(field.x(n), field.y(n));
            List<Piece> pieces = holding(point).toList();
            if (pieces.isEmpty() && nearest(point).distance(point) > reach) {
                return Optional.of("no polygon covers " + Polygons.text(point)
                        + ", inside the model. Extend the zones, in the coordinates of the model's domain.");
            }
            List<Piece> deep = pieces.size() < 2
                    ? pieces
                    : pieces.stream()
                            .filter(piece -> piece.toEdge(point) > SLIVER * reach)
                            .toList();
            for (Piece other : deep) {
                if (other.zone() != deep.get(0).zone()) {
                    return Optional.of("zones " + deep.get(0).zone() + " and " + other.zone() + " overlap at "
                            + Polygons.text(point) + " (" + layer.locate(other.row()) + "). Cut one out of the other.");
                }
            }
        }
        return Optional.empty();
    }

    private Stream<Piece> holding(Coordinate point) {
        List<?> near = index.query(new Envelope(point));
        return near.stream()
                .map(Piece.class::cast)
                .filter(piece -> piece.locator().locate(point) != Location.EXTERIOR);
    }

    private Piece nearest(Coordinate point) {
        return (Piece) index.nearestNeighbour(
                new Envelope(point),
                point,
                (a, b) -> (a.getItem() instanceof Piece piece ? piece : (Piece) b.getItem()).distance(point));
    }
}
