package dev.tacit.model.darcy;

import dev.tacit.api.model.Rectangle;
import dev.tacit.spatial.Polygons;
import dev.tacit.spatial.Polyline;
import dev.tacit.spatial.Raster;
import dev.tacit.spatial.SegmentIndex;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;

/** The ground that the aquifer covers. */
sealed interface Outline {

    /** The smallest rectangle round it. */
    Rectangle bounds();

    /** Whether the point is inside, or within {@code slack} of it. */
    boolean covers(double x, double y, double slack);

    /** Which x are inside, at one y. */
    default DoublePredicate row(double y) {
        return x -> covers(x, y, 0);
    }

    /** The length of true outline for each unit of a cell's edge that stands in for it. */
    default double lengthShare(double x, double y, boolean horizontal) {
        return 1;
    }

    /** Reads a mask raster, a map of polygons, or a table of corners. */
    static Outline read(Path file, Consumer<String> warn) {
        return Raster.recognises(file) ? new Mask(Raster.read(file)) : Polygon.of(Polygons.read(file, warn));
    }

    record Box(Rectangle bounds) implements Outline {
        @Override
        public boolean covers(double x, double y, double slack) {
            return x >= bounds.x0() - slack
                    && x <= bounds.x1() + slack
                    && y >= bounds.y0() - slack
                    && y <= bounds.y1() + slack;
        }
    }

    /** Cells that hold 0 or no data are outside. */
    record Mask(Raster raster) implements Outline {
        @Override
        public Rectangle bounds() {
            return raster.extent();
        }

        @Override
        public boolean covers(double x, double y, double slack) {
            return on(x - slack, y - slack)
                    || on(x + slack, y - slack)
                    || on(x - slack, y + slack)
                    || on(x + slack, y + slack);
        }

        private boolean on(double x, double y) {
            return Math.abs(raster.cell(x, y)) > 0;
        }
    }

    /** Closed rings, of which those within others are holes. */
    record Polygon(List<Polyline> rings, Rectangle bounds, SegmentIndex edges) implements Outline {
        static Polygon of(List<Polyline> rings) {
            return new Polygon(rings, Polygons.bounds(rings), new SegmentIndex(rings));
        }

        @Override
        public boolean covers(double x, double y, double slack) {
            return row(y).test(x) || edges.nearest(x, y).distance(x, y) <= slack;
        }

        @Override
        public DoublePredicate row(double y) {
            double[] crossings = rings.stream()
                    .flatMapToDouble(ring -> Arrays.stream(ring.crossings(y)))
                    .sorted()
                    .toArray();
            return x -> {
                int found = Arrays.binarySearch(crossings, x);
                return found >= 0 || (-found - 1) % 2 == 1;
            };
        }

        /** Steps are longer than the slope that they follow. Their projections on it add up to its length. */
        @Override
        public double lengthShare(double x, double y, boolean horizontal) {
            SegmentIndex.Segment edge = edges.nearest(x, y);
            double[] along = horizontal ? edge.line().x() : edge.line().y();
            return Math.abs(along[edge.index() + 1] - along[edge.index()]) / edge.length();
        }
    }
}
