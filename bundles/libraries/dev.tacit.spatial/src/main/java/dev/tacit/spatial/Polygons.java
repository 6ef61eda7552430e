package dev.tacit.spatial;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Rectangle;
import dev.tacit.io.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.MCIndexNoder;
import org.locationtech.jts.noding.SegmentIntersectionDetector;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsSimpleOp;

/** Checks rings, and joins them into ground that may have holes and islands. */
public final class Polygons {
    static final GeometryFactory FACTORY = new GeometryFactory();

    private static final int MAX_NESTING = 32;

    /** Far beyond any map, and far below where products of coordinates overflow. */
    private static final double MAX_COORDINATE = 1e30;

    private Polygons() {}

    /**
     * The closed rings round the ground that these corners enclose.
     *
     * @throws InputException from {@code error}, if they cross or enclose nothing
     */
    public static List<Polyline> of(Polyline corners, Function<String, InputException> error) {
        return rings(enclosed(corners, error));
    }

    /** The closed rings round the ground that a table of corners, or all of a map's polygons, cover. */
    public static List<Polyline> read(Path file, Consumer<String> warn) {
        Function<String, InputException> error = problem -> new InputException(TextFile.name(file) + ": " + problem);
        if (!MapLayer.recognises(file)) {
            return rings(nested(LineTable.read(file, warn), error));
        }
        MapLayer layer = MapLayer.read(file, warn);
        layer.warnUnused(List.of(), warn);
        List<Geometry> each = IntStream.range(0, layer.rows())
                .mapToObj(row -> ground(layer, row))
                .toList();
        // Closed lines know nothing of each other, so one within another is the shore of a hole.
        boolean lines = IntStream.range(0, layer.rows())
                .allMatch(row -> layer.feature(row).shape() == MapFeature.Shape.LINE);
        List<Polyline> rings = rings(lines ? nest(each, error) : union(each));
        if (rings.stream().mapToInt(Polyline::segments).sum() > Polyline.MAX_POINTS) {
            throw error.apply(
                    "the outline has more than the limit of " + Polyline.MAX_POINTS + " points. Simplify it.");
        }
        layer.requireLengths(bounds(rings));
        return rings;
    }

    public static Rectangle bounds(List<Polyline> rings) {
        Envelope box = new Envelope();
        rings.forEach(ring ->
                IntStream.range(0, ring.x().length).forEach(i -> box.expandToInclude(ring.x()[i], ring.y()[i])));
        return new Rectangle(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY());
    }

    /** What one feature covers. */
    static Geometry ground(MapLayer layer, int row) {
        MapFeature feature = layer.feature(row);
        if (feature.shape() != MapFeature.Shape.POLYGON
                && !feature.parts().stream().allMatch(Polyline::isClosed)) {
            throw layer.error(
                    row, "this is a point or an open line, but a polygon is needed here. Give a layer of polygons.");
        }
        return nested(feature.parts(), problem -> layer.error(row, problem));
    }

    /** The points, less any that repeats the one before it. */
    static Coordinate[] coordinates(Polyline line) {
        return IntStream.range(0, line.x().length)
                .filter(i -> i == 0 || line.length(i - 1) > 0)
                .mapToObj(i -> new Coordinate(line.x()[i] + 0, line.y()[i] + 0))
                .toArray(Coordinate[]::new);
    }

    /** "the edge from ... crosses the edge from ...", where any two do so between their ends. */
    static Optional<String> crossing(Coordinate[] points) {
        SegmentIntersectionDetector detector = new SegmentIntersectionDetector();
        detector.setFindProper(true);
        new MCIndexNoder(detector).computeNodes(List.of(new BasicSegmentString(points, null)));
        if (!detector.hasProperIntersection()) {
            return Optional.empty();
        }
        Coordinate[] ends = detector.getIntersectionSegments();
        return Optional.of("the edge from " + text(ends[0]) + " to " + text(ends[1]) + " crosses the edge from "
                + text(ends[2]) + " to " + text(ends[3]));
    }

    static String text(Coordinate point) {
        return CoordinateText.point(point.x, point.y);
    }

    private static Geometry enclosed(Polyline corners, Function<String, InputException> error) {
        Coordinate[] points = coordinates(corners.closed());
        if (Stream.of(points).anyMatch(point -> Math.abs(point.x) + Math.abs(point.y) > MAX_COORDINATE)) {
            throw error.apply("a corner is too far out to be on a map. Correct or remove it.");
        }
        Polygon polygon = FACTORY.createPolygon(points.length < 4 ? new Coordinate[0] : points);
        // Corners along one line keep a sliver of area from rounding.
        if (polygon.isEmpty()
                || polygon.convexHull().getArea()
                        <= 1e-10 * Math.pow(polygon.getEnvelopeInternal().getDiameter(), 2)) {
            throw error.apply(
                    "the polygon encloses nothing. Give at least three corners, not on one line, in order round it.");
        }
        IsSimpleOp simple = new IsSimpleOp(polygon.getExteriorRing());
        if (simple.isSimple()) {
            return polygon;
        }
        String cure =
                ". List the corners once each, in order round the polygon. In a table, tell separate rings apart with a column \"id\".";
        crossing(points).ifPresent(problem -> {
            throw error.apply(problem + cure);
        });
        // A ring may touch itself, as on a cut to a hole. One that crosses at a corner winds some ground twice, or
        // backwards.
        Geometry ground = polygon.buffer(0);
        if (ground.isEmpty() || Math.abs(ground.getArea() - polygon.getArea()) > 1e-7 * ground.getArea()) {
            throw error.apply(
                    "the polygon crosses or retraces itself at " + text(simple.getNonSimpleLocation()) + cure);
        }
        return ground;
    }

    private static Geometry nested(List<Polyline> rings, Function<String, InputException> error) {
        return nest(rings.stream().map(ring -> enclosed(ring, error)).toList(), error);
    }

    /** A ring within an odd number of others is a hole, whichever way it runs. */
    private static Geometry nest(List<Geometry> rings, Function<String, InputException> error) {
        if (rings.size() == 1) {
            return rings.get(0);
        }
        STRtree index = new STRtree();
        rings.forEach(ring -> index.insert(ring.getEnvelopeInternal(), PreparedGeometryFactory.prepare(ring)));
        Map<Integer, List<Geometry>> levels = new TreeMap<>();
        for (Geometry ring : rings) {
            int depth = 0;
            for (Object near : index.query(ring.getEnvelopeInternal())) {
                PreparedGeometry other = (PreparedGeometry) near;
                if (other.getGeometry().getEnvelopeInternal().getArea()
                                < ring.getEnvelopeInternal().getArea()
                        || other.getGeometry().equalsExact(ring)) {
                    continue;
                }
                boolean within = other.covers(ring);
                if (within && !ring.covers(other.getGeometry()) && ++depth > MAX_NESTING) {
                    throw error.apply(
                            "rings lie within each other past the limit of " + MAX_NESTING + ". Remove some.");
                }
                if (!within && other.intersects(ring) && other.overlaps(ring)) {
                    throw error.apply(
                            "the ring that starts at " + text(ring.getCoordinate()) + " crosses the one that starts at "
                                    + text(other.getGeometry().getCoordinate())
                                    + ". Merge them, or keep a hole within its polygon.");
                }
            }
            levels.computeIfAbsent(depth, unused -> new ArrayList<>()).add(ring);
        }
        Geometry ground = FACTORY.createPolygon();
        for (Map.Entry<Integer, List<Geometry>> level : levels.entrySet()) {
            ground = OverlayNGRobust.overlay(
                    ground, union(level.getValue()), level.getKey() % 2 == 0 ? OverlayNG.UNION : OverlayNG.DIFFERENCE);
        }
        if (ground.isEmpty()) {
            throw error.apply("the holes leave no ground. Remove some rings.");
        }
        return ground;
    }

    private static Geometry union(List<Geometry> parts) {
        return parts.size() == 1 ? parts.get(0) : OverlayNGRobust.union(parts);
    }

    private static List<Polyline> rings(Geometry ground) {
        List<?> lines = LinearComponentExtracter.getLines(ground);
        return lines.stream()
                .map(line -> ((LineString) line).getCoordinates())
                .map(points -> new Polyline(
                        Stream.of(points).mapToDouble(point -> point.x).toArray(),
                        Stream.of(points).mapToDouble(point -> point.y).toArray()))
                .toList();
    }
}
