package dev.tacit.spatial;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Rectangle;
import dev.tacit.io.TextFile;
import dev.tacit.io.formats.MapFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Values on a grid of cells, some of which may have none. Cell i + j columns is in column i, and row j from the south. */
public final class Raster implements DoubleBinaryOperator {
    private final Rectangle extent;
    private final int columns;
    private final int rows;
    private final double[] values;
    private final int[] nearest;

    /** NaN marks a cell with no data. At least one has data. */
    Raster(Rectangle extent, int columns, double[] values) {
        this.extent = extent;
        this.columns = columns;
        this.rows = values.length / columns;
        this.values = values;
        this.nearest = nearestData();
    }

    /** Reads a GeoTIFF or an ESRI ASCII grid. */
    public static Raster read(Path file) {
        Optional<MapFormat> format = MapFormat.of(file);
        if (format.isPresent() && format.get() != MapFormat.GEOTIFF) {
            throw format.get().notRaster(TextFile.name(file));
        }
        if (format.isPresent()) {
            return GeoTiff.read(file);
        }
        Raster raster = EsriGrid.read(file);
        if (Degrees.possible(raster.extent.x1(), raster.extent.y1())
                && Degrees.geographic(Degrees.systemBeside(file))) {
            throw Degrees.ofRaster(TextFile.name(file), "its .prj file says so");
        }
        return raster;
    }

    /** Whether the file is meant as a raster, and not as a table or as shapes. */
    public static boolean recognises(Path file) {
        return MapFormat.of(file).map(format -> !format.holdsShapes()).orElseGet(() -> EsriGrid.recognises(file));
    }

    /** The values of the cells that have one. */
    public DoubleStream data() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value));
    }

    public Rectangle extent() {
        return extent;
    }

    /** The value of the cell that holds the point, or NaN. */
    public double cell(double x, double y) {
        boolean within = x >= extent.x0() && x <= extent.x1() && y >= extent.y0() && y <= extent.y1();
        return within ? values[index(x, y)] : Double.NaN;
    }

    /** The value of the cell that holds the point or, failing that, of a nearest one with data. */
    public double nearest(double x, double y) {
        return values[nearest[index(x, y)]];
    }

    /** How far the point is from the cell that {@link #nearest} uses. */
    public double gap(double x, double y) {
        int cell = nearest[index(x, y)];
        int row = cell / columns;
        double dx = Math.max(0, Math.abs(column(x) - cell % columns - 0.5) - 0.5);
        double dy = Math.max(0, Math.abs(row(y) - row - 0.5) - 0.5);
        return Math.hypot(dx * extent.width() / columns, dy * extent.height() / rows);
    }

    /** Why the data does not cover the field, if it does not. A stepped outline may overshoot it by a cell. */
    public Optional<String> shortfall(Field field) {
        double reach = reach(field);
        return IntStream.range(0, field.size())
                .filter(point -> field.inside(point) && gap(field.x(point), field.y(point)) > reach)
                .mapToObj(point -> noDataAt(field.x(point), field.y(point)))
                .findFirst();
    }

    /** The diagonal of one of the field's cells. */
    static double reach(Field field) {
        Rectangle domain = field.domain();
        return field.lattice()
                .map(points -> Math.hypot(domain.width() / points.x().length, domain.height() / points.y().length))
                .orElse(1e-9 * domain.width());
    }

    /** The cause and cure, for a point that needs data and has none. */
    String noDataAt(double x, double y) {
        return "the raster has no data at " + CoordinateText.point(x, y) + ", inside the model. It spans "
                + CoordinateText.extent(extent) + ". Extend or fill it, in the coordinates of the model's domain.";
    }

    /** Bilinear between the cells' centres, and level beyond the outermost. */
    @Override
    public double applyAsDouble(double x, double y) {
        double u = Math.max(0, Math.min(columns - 1, column(x) - 0.5));
        double v = Math.max(0, Math.min(rows - 1, row(y) - 0.5));
        int i = (int) u;
        int j = (int) v;
        double south = filled(i, j) + (u - i) * (filled(i + 1, j) - filled(i, j));
        double north = filled(i, j + 1) + (u - i) * (filled(i + 1, j + 1) - filled(i, j + 1));
        return south + (v - j) * (north - south);
    }

    private double filled(int i, int j) {
        return values[nearest[clamped(i, j)]];
    }

    private double column(double x) {
        return (x - extent.x0()) / extent.width() * columns;
    }

    private double row(double y) {
        return (y - extent.y0()) / extent.height() * rows;
    }

    private int index(double x, double y) {
        return clamped((int) column(x), (int) row(y));
    }

    private int clamped(int i, int j) {
        return Math.max(0, Math.min(columns - 1, i)) + columns * Math.max(0, Math.min(rows - 1, j));
    }

    /** A breadth-first search outwards from the cells with data. */
    private int[] nearestData() {
        int[] source = new int[values.length];
        int[] queue = new int[values.length];
        int end = 0;
        for (int cell = 0; cell < values.length; cell++) {
            source[cell] = Double.isNaN(values[cell]) ? -1 : cell;
            if (source[cell] >= 0) {
                queue[end++] = cell;
            }
        }
        for (int next = 0; next < end && end < values.length; next++) {
            int i = queue[next] % columns;
            int j = queue[next] / columns;
            for (int cell : new int[] {clamped(i - 1, j), clamped(i + 1, j), clamped(i, j - 1), clamped(i, j + 1)}) {
                if (source[cell] < 0) {
                    source[cell] = source[queue[next]];
                    queue[end++] = cell;
                }
            }
        }
        return source;
    }
}
