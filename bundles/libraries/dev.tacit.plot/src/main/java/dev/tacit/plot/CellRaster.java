package dev.tacit.plot;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Rectangle;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Paints each point's value over the outline of its cell. Ground that no cell covers stays blank. */
final class CellRaster {
    private CellRaster() {}

    /** Equal, upright rectangles become the raster's own cells. Others are sampled, {@code along} times on the longer side. */
    static ColourGrid of(Field field, double[] values, int along) {
        Rectangle domain = field.domain();
        double[] first = bounds(field.outlines().get(0));
        double dx = first[1] - first[0];
        double dy = first[3] - first[2];
        if (!(domain.width() / dx * domain.height() / dy <= ColourGrid.MAX_CELLS) || !tiles(field, dx, dy)) {
            dx = Math.max(domain.width(), domain.height()) / along;
            dy = dx;
        }
        int nx = (int) Math.max(1, Math.ceil(domain.width() / dx - 1e-3));
        int ny = (int) Math.max(1, Math.ceil(domain.height() / dy - 1e-3));
        ColourGrid raster = new ColourGrid(nx, ny, domain.x0(), domain.y0(), dx, dy, new double[nx * ny]);
        Arrays.fill(raster.values(), Double.NaN);
        for (int point = 0; point < values.length; point++) {
            paint(raster, field.outlines().get(point), values[point]);
        }
        return raster;
    }

    private static boolean tiles(Field field, double dx, double dy) {
        return field.outlines().stream().allMatch(ring -> {
            double[] box = bounds(ring);
            return ring.length == 8
                    && Math.abs((box[1] - box[0]) / dx - 1) < 1e-6
                    && Math.abs((box[3] - box[2]) / dy - 1) < 1e-6
                    && IntStream.range(0, 8)
                            .mapToDouble(k -> k % 2 == 0
                                    ? (ring[k] - field.domain().x0()) / dx
                                    : (ring[k] - field.domain().y0()) / dy)
                            .allMatch(steps -> Math.abs(steps - Math.rint(steps)) < 1e-3);
        });
    }

    /** Along each row of the raster, the cell lies between pairs of the places where its edges cross. */
    private static void paint(ColourGrid raster, double[] ring, double value) {
        double[] box = bounds(ring);
        double[] crossings = new double[ring.length / 2];
        for (int j = Math.max(0, (int) ((box[2] - raster.bottom()) / raster.dy())); j < raster.ny(); j++) {
            double y = raster.bottom() + (j + 0.5) * raster.dy();
            if (y > box[3]) {
                return;
            }
            int count = 0;
            for (int a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
                if ((ring[a + 1] > y) != (ring[b + 1] > y)) {
                    double x = ring[a] + (y - ring[a + 1]) / (ring[b + 1] - ring[a + 1]) * (ring[b] - ring[a]);
                    crossings[count++] =
                            Math.max(0, Math.min(raster.nx(), Math.ceil((x - raster.left()) / raster.dx() - 0.5)));
                }
            }
            Arrays.sort(crossings, 0, count);
            for (int k = 0; k + 1 < count; k += 2) {
                Arrays.fill(
                        raster.values(),
                        j * raster.nx() + (int) crossings[k],
                        j * raster.nx() + (int) crossings[k + 1],
                        value);
            }
        }
    }

    /** The least and the greatest x, then the same of y. */
    private static double[] bounds(double[] ring) {
        double[] box = {ring[0], ring[0], ring[1], ring[1]};
        for (int k = 2; k < ring.length; k++) {
            box[2 * (k % 2)] = Math.min(box[2 * (k % 2)], ring[k]);
            box[2 * (k % 2) + 1] = Math.max(box[2 * (k % 2) + 1], ring[k]);
        }
        return box;
    }
}
