package dev.tacit.model.darcy;

import dev.tacit.api.model.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** nx by ny equal cells, numbered as in {@link Diffusion}. Those whose centres are within the outline are active. */
final class Mesh {
    final int nx;
    final int ny;
    final double hx;
    final double hy;
    final boolean[] active;
    final Region region;

    /** 1 at the lower left node of each active cell, and 0 at the other nodes. */
    final double[] activeByCorner;

    /** A point by its cell, and its place in the cell from 0 to 1. */
    record Place(int cell, double u, double v) {}

    /** An edge of the active area, from its lower or left node. {@code side} names the side of the rectangle, if any. */
    record Edge(int first, int second, Optional<String> side, double x, double y, double length) {}

    Mesh(Region region, int nx, int ny) {
        this.region = region;
        this.nx = nx;
        this.ny = ny;
        hx = region.domain().width() / nx;
        hy = region.domain().height() / ny;
        active = new boolean[nx * ny];
        activeByCorner = new double[nodes()];
        for (int j = 0; j < ny; j++) {
            DoublePredicate inside = region.outline().row(y(j + 0.5));
            for (int i = 0; i < nx; i++) {
                active[i + j * nx] = inside.test(x(i + 0.5));
                activeByCorner[i + j * (nx + 1)] = active[i + j * nx] ? 1 : 0;
            }
        }
    }

    int nodes() {
        return (nx + 1) * (ny + 1);
    }

    int node(int cell, int corner) {
        return cell + cell / nx + (corner & 1) + (corner >> 1) * (nx + 1);
    }

    double x(double column) {
        return column == nx ? region.domain().x1() : region.domain().x0() + column * hx;
    }

    double y(double row) {
        return row == ny ? region.domain().y1() : region.domain().y0() + row * hy;
    }

    double nodeX(int node) {
        return x(node % (nx + 1));
    }

    double nodeY(int node) {
        return y(Math.floorDiv(node, nx + 1));
    }

    double diagonal() {
        return Math.hypot(hx, hy);
    }

    IntStream activeCells() {
        return IntStream.range(0, active.length).filter(cell -> active[cell]);
    }

    /** Each node's share of the active area. */
    double[] areas() {
        double[] areas = new double[nodes()];
        activeCells().forEach(cell -> {
            for (int corner = 0; corner < 4; corner++) {
                areas[node(cell, corner)] += hx * hy / 4;
            }
        });
        return areas;
    }

    /** The points at which the coefficient is wanted. */
    Field field(boolean nodal) {
        double[] x = IntStream.range(0, nodal ? nx + 1 : nx)
                .mapToDouble(i -> x(nodal ? i : i + 0.5))
                .toArray();
        double[] y = IntStream.range(0, nodal ? ny + 1 : ny)
                .mapToDouble(j -> y(nodal ? j : j + 0.5))
                .toArray();
        Field field = Field.lattice("ln K", region.domain(), x, y);
        if (activeCells().count() == active.length) {
            return field;
        }
        double[] areas = areas();
        boolean[] used = new boolean[field.size()];
        for (int point = 0; point < used.length; point++) {
            used[point] = nodal ? areas[point] > 0 : active[point];
        }
        return field.masked(used);
    }

    /** The point itself or, where the stepped outline misses it, the nearest one of an active cell. */
    Place locate(double x, double y) {
        double column = snapped((x - region.domain().x0()) / hx, hx);
        double row = snapped((y - region.domain().y0()) / hy, hy);
        int i0 = Math.min(nx - 1, (int) column);
        int j0 = Math.min(ny - 1, (int) row);
        if (isActive(i0, j0)) {
            return place(i0, j0, column, row);
        }
        Place best = place(i0, j0, column, row);
        double least = Double.POSITIVE_INFINITY;
        for (int reach = 1; least > (reach / 2 - 1) * Math.min(hx, hy) && reach < 2 * (nx + ny); reach *= 2) {
            for (int j = Math.max(0, j0 - reach); j <= Math.min(ny - 1, j0 + reach); j++) {
                for (int i = Math.max(0, i0 - reach); i <= Math.min(nx - 1, i0 + reach); i++) {
                    Place place = place(i, j, column, row);
                    double distance = Math.hypot((i + place.u - column) * hx, (j + place.v - row) * hy);
                    if (isActive(i, j) && distance < least) {
                        best = place;
                        least = distance;
                    }
                }
            }
        }
        return best;
    }

    /** Whether {@link #locate} moves the point further than any step of the outline would. */
    boolean misses(double x, double y) {
        Place place = locate(x, y);
        int corner = node(place.cell, 0);
        return Math.hypot(nodeX(corner) + place.u * hx - x, nodeY(corner) + place.v * hy - y) > 2 * diagonal();
    }

    List<Edge> edges() {
        List<Edge> edges = new ArrayList<>();
        activeCells().forEach(cell -> {
            int i = cell % nx;
            int j = cell / nx;
            if (!isActive(i - 1, j)) {
                edges.add(edge(cell, 0, 2, "left", i == 0));
            }
            if (!isActive(i + 1, j)) {
                edges.add(edge(cell, 1, 3, "right", i == nx - 1));
            }
            if (!isActive(i, j - 1)) {
                edges.add(edge(cell, 0, 1, "bottom", j == 0));
            }
            if (!isActive(i, j + 1)) {
                edges.add(edge(cell, 2, 3, "top", j == ny - 1));
            }
        });
        return edges;
    }

    private Edge edge(int cell, int from, int to, String side, boolean outermost) {
        int first = node(cell, from);
        int second = node(cell, to);
        boolean horizontal = to == from + 1;
        double x = (nodeX(first) + nodeX(second)) / 2;
        double y = (nodeY(first) + nodeY(second)) / 2;
        // Where the outline goes on beyond the rectangle, the rectangle's side is the true boundary.
        double outward = (from > 0 ? 1 : -1) * 2 * region.slack();
        boolean cut =
                outermost && region.outline().covers(horizontal ? x : x + outward, horizontal ? y + outward : y, 0);
        double length = (horizontal ? hx : hy) * (cut ? 1 : region.outline().lengthShare(x, y, horizontal));
        return new Edge(first, second, outermost ? Optional.of(side) : Optional.empty(), x, y, length);
    }

    boolean isActive(int i, int j) {
        return i >= 0 && i < nx && j >= 0 && j < ny && active[i + j * nx];
    }

    private Place place(int i, int j, double column, double row) {
        return new Place(i + j * nx, Math.max(0, Math.min(1, column - i)), Math.max(0, Math.min(1, row - j)));
    }

    /** A point on a grid line should need no node off that line. */
    private double snapped(double position, double step) {
        double line = Math.rint(position);
        return Math.abs(position - line) * step <= region.slack() ? line : position;
    }
}
