package dev.tacit.model.modflow.network;

import dev.tacit.math.Vectors;
import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.GridPlan;
import dev.tacit.model.modflow.input.InputArray;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.sparse.TransferPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The unknowns and their links. The first nodes are the cells that IDOMAIN keeps, in the grid's order, and their unknown is
 * the head. Packages add the links, and any nodes of their own, while they are read.
 */
public final class FlowNetwork {
    /** In place of a node: all that is beyond the model. */
    public static final int OUTSIDE = -1;

    /** Less than any model needs for its links, its vectors and its factors. */
    private static final int BYTES_PER_CELL = 1500;

    private final CellGrid grid;
    private final int[] cells;
    private final int[] nodes;
    private final double[] areas;
    /** The cell beside which each added node lies. */
    private final List<Integer> added = new ArrayList<>();

    private final IntStream.Builder ends = IntStream.builder();
    private int links;

    public FlowNetwork(FlowModel model) {
        grid = model.grid();
        cells = IntStream.range(0, grid.cells()).filter(grid::active).toArray();
        if ((long) BYTES_PER_CELL * cells.length > heapBudget()) {
            throw tooLarge();
        }
        nodes = new int[grid.cells()];
        Arrays.setAll(nodes, cell -> Math.max(OUTSIDE, Arrays.binarySearch(cells, cell)));
        areas = IntStream.of(cells)
                .mapToDouble(cell -> PlanFace.area(grid.plan(), cell % grid.columns()))
                .toArray();
        for (int node = 0; node < cells.length; node++) {
            if (!(thickness(node) > 0 && areas[node] > 0)) {
                throw model.find("DISV")
                        .orElseGet(() -> model.require("DIS"))
                        .file()
                        .error(describe(node)
                                + (areas[node] > 0
                                        ? " has no thickness. Lower its bottom, or leave it out with IDOMAIN."
                                        : " has no area. List its vertices clockwise."));
            }
        }
    }

    /** What the engine may plan on. The rest is left to fields, priors and the garbage collector. */
    public static long heapBudget() {
        return Runtime.getRuntime().maxMemory() / 2;
    }

    public static NativeRefusal tooLarge() {
        return new NativeRefusal(
                "so large a grid in this Java heap (" + (heapBudget() >> 19) + " MB, which JAVA_OPTS=-Xmx... sets)");
    }

    public CellGrid grid() {
        return grid;
    }

    public int cells() {
        return cells.length;
    }

    public int nodes() {
        return cells.length + added.size();
    }

    /** The grid's cell. */
    public int cell(int node) {
        return cells[node];
    }

    /** {@link #OUTSIDE} for a cell that IDOMAIN leaves out. */
    public int node(int cell) {
        return nodes[cell];
    }

    /** Of the cell that a line names. */
    public int node(InputLine line, int cell) {
        if (nodes[cell] == OUTSIDE) {
            throw line.error("IDOMAIN leaves out " + grid.describe(cell) + ". Remove this row, or move it.");
        }
        return nodes[cell];
    }

    /** The next node down, through any cells that flow passes through, or {@link #OUTSIDE}. */
    public int below(int node) {
        int cell = cells[node] + grid.columns();
        while (cell < nodes.length && grid.domain(cell) < 0) {
            cell += grid.columns();
        }
        return cell < nodes.length ? nodes[cell] : OUTSIDE;
    }

    public double area(int node) {
        return areas[node];
    }

    public double top(int node) {
        return grid.top(cells[node]);
    }

    public double bottom(int node) {
        return grid.bottom(cells[node]);
    }

    public double thickness(int node) {
        return top(node) - bottom(node);
    }

    public String describe(int node) {
        return grid.describe(cells[node]);
    }

    /** An array of the grid, by node. */
    public double[] byNode(InputArray array) {
        if (array.values().length != nodes.length) {
            throw new NativeRefusal(
                    array.line(), "a time series for " + array.line().keyword());
        }
        return IntStream.of(cells).mapToDouble(cell -> array.values()[cell]).toArray();
    }

    public List<PlanFace> faces() {
        return PlanFace.of(grid.plan());
    }

    /** Returns the new node. */
    public int addNode(int beside) {
        added.add(beside);
        return nodes() - 1;
    }

    /** How many have been added, which is the number of the next. */
    public int links() {
        return links;
    }

    public void addLink(int first, int second) {
        ends.add(first).add(second);
        links++;
    }

    /** Ends the adding. Diagonal cuts halve the work on a rectangular grid. */
    public TransferPattern analyse() {
        int[] both = ends.build().toArray();
        double[][] directions = {
            {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, -1, 0}, {0, 0, 1}, {1, 1, 1}, {1, 1, -1}, {1, -1, 1}, {1, -1, -1}
        };
        double[][] axes = new double[directions.length][nodes()];
        for (int node = 0; node < nodes(); node++) {
            double[] place = place(cells[node < cells.length ? node : added.get(node - cells.length)]);
            for (int d = 0; d < directions.length; d++) {
                axes[d][node] = Vectors.dot(directions[d], place);
            }
        }
        try {
            return new TransferPattern(
                    nodes(),
                    IntStream.range(0, links).map(e -> both[2 * e]).toArray(),
                    IntStream.range(0, links).map(e -> both[2 * e + 1]).toArray(),
                    axes,
                    (int) Math.min(Integer.MAX_VALUE / 2, heapBudget() / 8));
        } catch (IllegalArgumentException e) {
            throw tooLarge();
        }
    }

    private double[] place(int cell) {
        int column = cell % grid.columns();
        int layer = cell / grid.columns();
        if (grid.plan() instanceof GridPlan.Rectilinear plan) {
            int row = column / plan.delr().length;
            return new double[] {column % plan.delr().length, row, layer};
        }
        return new double[] {grid.plan().x(column), grid.plan().y(column), layer * Math.sqrt(areas[0])};
    }
}
