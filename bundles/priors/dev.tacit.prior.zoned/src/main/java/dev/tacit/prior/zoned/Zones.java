package dev.tacit.prior.zoned;

import dev.tacit.api.model.Rectangle;
import dev.tacit.math.Numbers;
import dev.tacit.spatial.Raster;
import dev.tacit.spatial.ZoneMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A division of the map. Zones count from 0. */
sealed interface Zones {
    /** What the user calls each zone: its number. */
    List<Long> labels();

    int at(double x, double y);

    /** Equal rectangles, with x running fastest, labelled from 1. */
    record Blocks(Rectangle domain, int columns, int rows) implements Zones {
        @Override
        public List<Long> labels() {
            return IntStream.rangeClosed(1, columns * rows)
                    .mapToObj(k -> (long) k)
                    .toList();
        }

        @Override
        public int at(double x, double y) {
            return index((x - domain.x0()) / domain.width(), columns)
                    + columns * index((y - domain.y0()) / domain.height(), rows);
        }

        /** A point on a border belongs to the block above it, however its coordinate was rounded. */
        private static int index(double share, int count) {
            return Math.max(0, Math.min(count - 1, (int) (share * count + 1e-7)));
        }
    }

    /** Each distinct whole number of a raster is a zone, in rising order. */
    record Mapped(Raster raster, List<Long> labels) implements Zones {
        /** @throws IllegalArgumentException if the raster holds anything but a few whole numbers */
        static Mapped of(Raster raster, int most) {
            double[] codes = raster.data().distinct().limit(most + 1L).sorted().toArray();
            for (double code : codes) {
                if (code != Math.rint(code)) {
                    throw new IllegalArgumentException(
                            "the raster holds " + Numbers.plain(code) + ". Mark each zone with a whole number.");
                }
            }
            if (codes.length > most) {
                throw new IllegalArgumentException(
                        "the raster has more than the limit of " + most + " zones. Merge some.");
            }
            return new Mapped(
                    raster,
                    Arrays.stream(codes)
                            .mapToObj(code -> (long) code)
                            .distinct()
                            .toList());
        }

        @Override
        public int at(double x, double y) {
            return Collections.binarySearch(labels, (long) raster.nearest(x, y));
        }
    }

    /** Each distinct number of a map's polygons is a zone, in rising order. */
    record Drawn(ZoneMap map, List<Long> labels) implements Zones {
        @Override
        public int at(double x, double y) {
            return Collections.binarySearch(labels, map.at(x, y));
        }
    }
}
