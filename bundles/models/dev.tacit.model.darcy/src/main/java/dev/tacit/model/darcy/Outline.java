package dev.tacit.model.darcy;

import dev.tacit.api.model.Rectangle;
import dev.tacit.spatial.Polygons;
import dev.tacit.spatial.Polyline;
import dev.tacit.spatial.Raster;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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
    record Polygon(List<Polyline> rings, Rectangle bounds) implements Outline {
        static Polygon of(List<Polyline> rings) {
            return new Polygon(rings, Polygons.bounds(rings));
        }

        @Override
        public boolean covers(double x, double y, double slack) {
            return row(y).test(x) || rings.stream().anyMatch(ring -> distance(ring, x, y) <= slack);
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
            Polyline ring = Collections.min(rings, Comparator.comparingDouble(each -> distance(each, x, y)));
            int s = ring.nearest(x, y);
            double[] along = horizontal ? ring.x() : ring.y();
            return Math.abs(along[s + 1] - along[s]) / ring.length(s);
        }

        private static double distance(Polyline ring, double x, double y) {
            return ring.distance(ring.nearest(x, y), x, y);
        }
    }
}
