package dev.tacit.model.modflow.input;

import dev.tacit.math.Numbers;
import java.util.Arrays;
import java.util.Map;

/** A DIS or DISV grid. Layers and columns count from 0, and cell = layer * {@link #columns} + column. */
public final class CellGrid {
    public static final int MAX_CELLS = 10_000_000;

    private final GridPlan plan;
    private final int layers;
    /** The cells in a row of a DIS grid, and all in a layer of a DISV grid. */
    private final int row;

    private final double[] top;
    private final double[] bottom;
    private final double[] domain;
    private final double xOrigin;
    private final double yOrigin;
    private final double cos;
    private final double sin;

    CellGrid(SimulationFolder folder, InputFile file, boolean structured) {
        layers = file.dimension("NLAY", MAX_CELLS);
        int rows = structured ? file.dimension("NROW", MAX_CELLS) : 1;
        row = file.dimension(structured ? "NCOL" : "NCPL", MAX_CELLS);
        if ((double) layers * rows * row > MAX_CELLS) {
            throw file.require("DIMENSIONS")
                    .begin()
                    .error("the grid has more than the limit of " + Numbers.count(MAX_CELLS)
                            + " cells. Check the dimensions, or use a coarser grid.");
        }
        InputBlock data = file.require("GRIDDATA");
        Map<String, InputArray> arrays = ArrayReader.read(folder, data, name -> switch (name) {
            case "DELR" -> ArrayReader.Shape.stream(row);
            case "DELC" -> ArrayReader.Shape.stream(rows);
            case "TOP" -> new ArrayReader.Shape(1, rows * row, row);
            default -> new ArrayReader.Shape(layers, rows * row, row);
        });
        plan = structured
                ? GridPlan.Rectilinear.of(widths(arrays, "DELR", data), widths(arrays, "DELC", data))
                : GridPlan.Vertices.read(file, row);
        top = required(arrays, "TOP", data).values();
        bottom = required(arrays, "BOTM", data).values();
        domain = arrays.containsKey("IDOMAIN")
                ? required(arrays, "IDOMAIN", data).values()
                : new double[0];
        xOrigin = file.option("XORIGIN", 0);
        yOrigin = file.option("YORIGIN", 0);
        double angle = Math.toRadians(file.option("ANGROT", 0));
        cos = Math.cos(angle);
        sin = Math.sin(angle);
    }

    /** The array of this name in a block's. */
    public static InputArray required(Map<String, InputArray> arrays, String name, InputBlock block) {
        InputArray array = arrays.get(name);
        if (array == null || array.series().isPresent()) {
            throw block.begin().error("the " + block.name() + " block has no values of " + name + ". Add them.");
        }
        return array;
    }

    private static double[] widths(Map<String, InputArray> arrays, String name, InputBlock block) {
        InputArray array = required(arrays, name, block);
        if (Arrays.stream(array.values()).anyMatch(width -> !(width > 0 && width < 1e100))) {
            throw array.line().error(name + " has a width that is 0, negative or absurd. Correct it.");
        }
        return array.values();
    }

    public GridPlan plan() {
        return plan;
    }

    public int layers() {
        return layers;
    }

    /** The cells in one layer. */
    public int columns() {
        return plan.size();
    }

    public int cells() {
        return layers * plan.size();
    }

    /** Of an array with a value for each cell. */
    public ArrayReader.Shape shape() {
        return new ArrayReader.Shape(layers, columns(), row);
    }

    public double top(int cell) {
        return cell < top.length ? top[cell] : bottom[cell - top.length];
    }

    public double bottom(int cell) {
        return bottom[cell];
    }

    /** IDOMAIN: above 0 where the cell is active, and below 0 where it is left out but flow passes through. */
    public int domain(int cell) {
        return domain.length == 0 ? 1 : (int) domain[cell];
    }

    public boolean active(int cell) {
        return domain(cell) > 0;
    }

    /** How many words name a cell: layer, row and column, or layer and cell. */
    public int idWords() {
        return plan instanceof GridPlan.Rectilinear ? 3 : 2;
    }

    /** The cell that a line names, from this word on. */
    public int cell(InputLine line, int from) {
        int layer = line.integer(from, "the layer", 1, layers) - 1;
        int before = idWords() == 3 ? (line.integer(from + 1, "the row", 1, columns() / row) - 1) * row : 0;
        return layer * columns()
                + before
                + line.integer(from + idWords() - 1, idWords() == 3 ? "the column" : "the cell", 1, row)
                - 1;
    }

    /** As a file names the cell: "1 4 7". */
    public String id(int cell) {
        int column = cell % columns();
        return (cell / columns() + 1) + " " + (idWords() == 3 ? (column / row + 1) + " " : "") + (column % row + 1);
    }

    /** For a message: "layer 1, row 4, column 7". */
    public String describe(int cell) {
        int column = cell % columns();
        return "layer " + (cell / columns() + 1)
                + (idWords() == 3 ? ", row " + (column / row + 1) + ", column " : ", cell ") + (column % row + 1);
    }

    /** The centre's x and y on the map. */
    public double[] mapCentre(int column) {
        return toMap(new double[] {plan.x(column), plan.y(column)});
    }

    public double[] mapOutline(int column) {
        return toMap(plan.outline(column));
    }

    /** The columns that hold this point of the map, in rising order: several if it is on an edge. */
    public int[] columnsAt(double mapX, double mapY) {
        double x = cos * (mapX - xOrigin) + sin * (mapY - yOrigin);
        double y = cos * (mapY - yOrigin) - sin * (mapX - xOrigin);
        // The origin and the rotation round a point off an edge.
        double slack = 16 * Math.ulp(Math.abs(mapX) + Math.abs(mapY) + Math.abs(x) + Math.abs(y));
        return plan.near(x, y, slack)
                .filter(column -> holds(plan.outline(column), x, y, slack))
                .toArray();
    }

    private static boolean holds(double[] ring, double x, double y, double slack) {
        boolean inside = false;
        for (int a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
            double dx = ring[b] - ring[a];
            double dy = ring[b + 1] - ring[a + 1];
            double px = x - ring[a];
            double py = y - ring[a + 1];
            double along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy)));
            if (Math.abs(px - along * dx) <= slack && Math.abs(py - along * dy) <= slack) {
                return true;
            }
            inside ^= (ring[a + 1] > y) != (ring[b + 1] > y) && px < py * dx / dy;
        }
        return inside;
    }

    private double[] toMap(double[] points) {
        for (int k = 0; k < points.length; k += 2) {
            double x = points[k];
            points[k] = xOrigin + cos * x - sin * points[k + 1];
            points[k + 1] = yOrigin + sin * x + cos * points[k + 1];
        }
        return points;
    }
}
