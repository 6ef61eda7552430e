package dev.tacit.plot;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Rectangle;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BiConsumer;

/**
 * Values at the centres of equal cells, with x running fastest and y rising. NaN is blank.
 *
 * @param left the outer edge of the first column
 * @param bottom the outer edge of the first row
 */
public record ColourGrid(int nx, int ny, double left, double bottom, double dx, double dy, double[] values) {
    static final int MAX_CELLS = 4_000_000;

    /**
     * A cell around each point of a lattice. Scattered points give their value to their outlines, or else to the cells
     * nearest to them.
     */
    public static ColourGrid of(Field field, double[] values) {
        return of(field, values, 512);
    }

    /** {@code along} is the cells on the longer side, where outlines are no raster's cells themselves. */
    public static ColourGrid of(Field field, double[] values, int along) {
        double[] shown = values.clone();
        for (int point = 0; point < shown.length; point++) {
            shown[point] = field.inside(point) ? values[point] : Double.NaN;
        }
        Rectangle domain = field.domain();
        if (field.lattice().isEmpty()) {
            return field.outlines().isEmpty() ? nearest(field, shown) : CellRaster.of(field, shown, along);
        }
        double[] x = field.lattice().get().x();
        double[] y = field.lattice().get().y();
        double dx = x.length > 1 ? (x[x.length - 1] - x[0]) / (x.length - 1) : domain.width();
        double dy = y.length > 1 ? (y[y.length - 1] - y[0]) / (y.length - 1) : domain.height();
        double left = x.length > 1 ? x[0] - dx / 2 : domain.x0();
        double bottom = y.length > 1 ? y[0] - dy / 2 : domain.y0();
        return new ColourGrid(x.length, y.length, left, bottom, dx, dy, shown);
    }

    /** The value of the cell that holds the point, or of the nearest one. */
    public double at(double x, double y) {
        return values[cell(x, y)];
    }

    /** The same area on square cells, as fine as the finer side. It is this raster if they are square already. */
    public ColourGrid squared() {
        if (Math.abs(dx - dy) * Math.max(nx, ny) <= 1e-6 * dx) {
            return this;
        }
        double side = Math.max(Math.min(dx, dy), Math.sqrt(nx * dx * ny * dy / MAX_CELLS));
        int columns = (int) Math.max(1, Math.round(nx * dx / side));
        int rows = (int) Math.max(1, Math.round(ny * dy / side));
        double x0 = left + (nx * dx - columns * side) / 2;
        double y0 = bottom + (ny * dy - rows * side) / 2;
        return sampled(columns, rows, x0, y0, side, side);
    }

    /** The same area with at most so many cells a side. */
    ColourGrid thinned(int most) {
        int columns = Math.min(nx, most);
        int rows = Math.min(ny, most);
        return sampled(columns, rows, left, bottom, dx * nx / columns, dy * ny / rows);
    }

    private ColourGrid sampled(int columns, int rows, double x0, double y0, double width, double height) {
        double[] sampled = new double[columns * rows];
        for (int i = 0; i < sampled.length; i++) {
            sampled[i] = at(x0 + (i % columns + 0.5) * width, y0 + (i / columns + 0.5) * height);
        }
        return new ColourGrid(columns, rows, x0, y0, width, height, sampled);
    }

    private int cell(double x, double y) {
        int i = Math.max(0, Math.min(nx - 1, (int) Math.floor((x - left) / dx)));
        int j = Math.max(0, Math.min(ny - 1, (int) Math.floor((y - bottom) / dy)));
        return i + nx * j;
    }

    /** Each point claims its cell, and claims spread to any neighbour that they are nearer to. */
    private static ColourGrid nearest(Field field, double[] values) {
        Rectangle domain = field.domain();
        int along = (int) Math.min(1024, Math.max(128, 2 * Math.sqrt(field.size())));
        double side = Math.max(domain.width(), domain.height()) / along;
        int nx = (int) Math.max(1, Math.round(domain.width() / side));
        int ny = (int) Math.max(1, Math.round(domain.height() / side));
        ColourGrid raster = new ColourGrid(nx, ny, domain.x0(), domain.y0(), side, side, new double[nx * ny]);
        double[] distance = new double[nx * ny];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        int[] owner = new int[nx * ny];
        Deque<Integer> changed = new ArrayDeque<>();
        BiConsumer<Integer, Integer> claim = (cell, point) -> {
            double away = Math.hypot(raster.x(cell) - field.x(point), raster.y(cell) - field.y(point));
            if (away < distance[cell]) {
                distance[cell] = away;
                owner[cell] = point;
                raster.values[cell] = values[point];
                changed.add(cell);
            }
        };
        for (int point = 0; point < field.size(); point++) {
            claim.accept(raster.cell(field.x(point), field.y(point)), point);
        }
        while (!changed.isEmpty()) {
            int cell = changed.remove();
            for (int k = 0; k < 9; k++) {
                claim.accept(
                        raster.cell(raster.x(cell) + (k % 3 - 1) * side, raster.y(cell) + (k / 3 - 1) * side),
                        owner[cell]);
            }
        }
        return raster;
    }

    private double x(int cell) {
        return left + (cell % nx + 0.5) * dx;
    }

    private double y(int cell) {
        return bottom + (cell / nx + 0.5) * dy;
    }
}
