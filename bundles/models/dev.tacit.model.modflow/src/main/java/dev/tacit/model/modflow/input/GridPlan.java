package dev.tacit.model.modflow.input;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A grid seen from above, in the model's own coordinates: before its rotation and its origin. A column of cells counts
 * from 0, and on a DIS grid along the northern row first.
 */
public sealed interface GridPlan {
    int size();

    double x(int column);

    double y(int column);

    /** The corners, clockwise, as x, y, x, y and so on. */
    double[] outline(int column);

    /** In rising order, the columns that may come within {@code slack} of a point. */
    default IntStream near(double x, double y, double slack) {
        return IntStream.range(0, size());
    }

    /** DIS. The edges of the columns rise from x = 0, and those of the rows fall to y = 0. */
    record Rectilinear(double[] delr, double[] delc, double[] xEdges, double[] yEdges) implements GridPlan {
        static Rectilinear of(double[] delr, double[] delc) {
            double[] x = new double[delr.length + 1];
            double[] y = new double[delc.length + 1];
            for (int j = 0; j < delr.length; j++) {
                x[j + 1] = x[j] + delr[j];
            }
            for (int i = delc.length - 1; i >= 0; i--) {
                y[i] = y[i + 1] + delc[i];
            }
            return new Rectilinear(delr, delc, x, y);
        }

        @Override
        public int size() {
            return delr.length * delc.length;
        }

        @Override
        public IntStream near(double x, double y, double slack) {
            return IntStream.range(0, delc.length)
                    .filter(i -> y <= yEdges[i] + slack && y >= yEdges[i + 1] - slack)
                    .flatMap(i -> IntStream.range(i * delr.length, (i + 1) * delr.length));
        }

        @Override
        public double x(int column) {
            return xEdges[column % delr.length] + delr[column % delr.length] / 2;
        }

        @Override
        public double y(int column) {
            return yEdges[column / delr.length] - delc[column / delr.length] / 2;
        }

        @Override
        public double[] outline(int column) {
            int i = column / delr.length;
            int j = column % delr.length;
            return new double[] {
                xEdges[j], yEdges[i], xEdges[j + 1], yEdges[i], xEdges[j + 1], yEdges[i + 1], xEdges[j], yEdges[i + 1]
            };
        }
    }

    /** DISV. {@code corners} has each column's vertices, counted from 0, without the first one again at the end. */
    record Vertices(double[] vertexX, double[] vertexY, double[] centreX, double[] centreY, int[][] corners)
            implements GridPlan {
        static Vertices read(InputFile file, int columns) {
            int count = file.dimension("NVERT", 8 * CellGrid.MAX_CELLS);
            InputLine[] vertices = numbered(file.require("VERTICES"), count, "vertex");
            InputLine[] cells = numbered(file.require("CELL2D"), columns, "cell");
            int[][] corners = new int[columns][];
            Arrays.setAll(corners, column -> corners(cells[column], count));
            return new Vertices(
                    numbers(vertices, 1, "x"),
                    numbers(vertices, 2, "y"),
                    numbers(cells, 1, "x"),
                    numbers(cells, 2, "y"),
                    corners);
        }

        private static InputLine[] numbered(InputBlock block, int count, String what) {
            if (block.lines().size() != count) {
                throw block.begin()
                        .error("this block has " + block.lines().size() + " rows, and DIMENSIONS says " + count
                                + ". Make them agree.");
            }
            InputLine[] lines = new InputLine[count];
            for (InputLine line : block.lines()) {
                int index = line.integer(0, "the " + what + "'s number", 1, count) - 1;
                if (lines[index] != null) {
                    throw line.error(what + " " + (index + 1) + " is also on line " + lines[index].number()
                            + ". Give each its own number.");
                }
                lines[index] = line;
            }
            return lines;
        }

        private static double[] numbers(InputLine[] lines, int word, String what) {
            return Stream.of(lines).mapToDouble(line -> line.number(word, what)).toArray();
        }

        private static int[] corners(InputLine line, int vertices) {
            int count = line.integer(3, "the number of vertices", 3, 1000);
            int[] all = IntStream.range(0, count)
                    .map(k -> line.integer(4 + k, "vertex " + (k + 1), 1, vertices) - 1)
                    .toArray();
            return count > 3 && all[0] == all[count - 1] ? Arrays.copyOf(all, count - 1) : all;
        }

        @Override
        public int size() {
            return corners.length;
        }

        @Override
        public double x(int column) {
            return centreX[column];
        }

        @Override
        public double y(int column) {
            return centreY[column];
        }

        @Override
        public double[] outline(int column) {
            int[] own = corners[column];
            double[] outline = new double[2 * own.length];
            Arrays.setAll(outline, k -> (k % 2 == 0 ? vertexX : vertexY)[own[k / 2]]);
            return outline;
        }
    }
}
