package dev.tacit.export;

import dev.tacit.api.model.Field;
import dev.tacit.plot.ColourGrid;
import dev.tacit.store.data.FieldMaps;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The maps of a field, for ParaView and for GIS. */
final class FieldFiles {
    private static final String NO_DATA = "-9999";
    private static final int VTK_VERTEX = 1;
    private static final int VTK_POLYGON = 7;

    private FieldFiles() {}

    /** Legacy VTK. It is binary because only that form can hold the NaN of a masked point. */
    static void vtk(FieldMaps maps, Path file) throws IOException {
        Field field = maps.field();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.writeBytes("# vtk DataFile Version 3.0\nTacit posterior field\nBINARY\n");
            if (field.lattice().isPresent()) {
                ColourGrid cells = ColourGrid.of(field, maps.mean());
                out.writeBytes("DATASET STRUCTURED_POINTS\nDIMENSIONS " + cells.nx() + " " + cells.ny() + " 1\nORIGIN "
                        + field.x(0) + " " + field.y(0) + " 0\nSPACING " + cells.dx() + " " + cells.dy() + " 1\n");
            } else {
                cells(field, out);
            }
            out.writeBytes((hasCells(field) ? "CELL_DATA " : "POINT_DATA ") + field.size() + "\n");
            for (Map.Entry<String, double[]> layer : layers(maps).entrySet()) {
                out.writeBytes("SCALARS " + layer.getKey() + " double 1\nLOOKUP_TABLE default\n");
                for (int point = 0; point < field.size(); point++) {
                    out.writeDouble(field.inside(point) ? layer.getValue()[point] : Double.NaN);
                }
                out.write('\n');
            }
        }
    }

    /** One ESRI ASCII grid for each map. The format has square cells only. */
    static void grids(FieldMaps maps, Path folder, String stem) throws IOException {
        int along = (int) Math.min(1024, 8 * Math.sqrt(maps.field().size()));
        for (Map.Entry<String, double[]> layer : layers(maps).entrySet()) {
            ColourGrid grid =
                    ColourGrid.of(maps.field(), layer.getValue(), along).squared();
            try (Writer out = Files.newBufferedWriter(folder.resolve(stem + "_" + layer.getKey() + ".asc"))) {
                out.write("ncols " + grid.nx() + "\nnrows " + grid.ny() + "\nxllcorner " + plain(grid.left())
                        + "\nyllcorner " + plain(grid.bottom()) + "\ncellsize " + plain(grid.dx()) + "\nNODATA_value "
                        + NO_DATA + "\n");
                for (int row = grid.ny() - 1; row >= 0; row--) {
                    for (int column = 0; column < grid.nx(); column++) {
                        double value = grid.values()[column + grid.nx() * row];
                        out.write(Double.isFinite(value) ? Double.toString(value) : NO_DATA);
                        out.write(column < grid.nx() - 1 ? ' ' : '\n');
                    }
                }
            }
        }
    }

    private static Map<String, double[]> layers(FieldMaps maps) {
        Map<String, double[]> layers = new LinkedHashMap<>();
        layers.put("mean", maps.mean());
        layers.put("sd", maps.sd());
        if (maps.hasMap()) {
            layers.put("map", maps.map());
        }
        layers.put("prior_mean", maps.priorMean());
        if (maps.above().length > 0) {
            layers.put("chance_above", maps.above());
        }
        for (int i = 0; i < maps.draws().size(); i++) {
            layers.put("draw_" + (i + 1), maps.draws().get(i));
        }
        return layers;
    }

    static boolean hasCells(Field field) {
        return field.lattice().isEmpty() && !field.outlines().isEmpty();
    }

    /** A polygon for each of the model's cells, with its layers and each map's value. */
    static void geoJson(FieldMaps maps, Path file) throws IOException {
        Field field = maps.field();
        Map<String, double[]> columns = layers(maps);
        String layers = field.layers().stream().map(String::valueOf).collect(Collectors.joining(","));
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("{\"type\":\"FeatureCollection\",\"features\":[");
            for (int point = 0; point < field.size(); point++) {
                out.write((point == 0 ? "" : ",") + "\n{\"type\":\"Feature\",\"properties\":{\"layers\":\"" + layers
                        + "\",\"x\":" + field.x(point) + ",\"y\":" + field.y(point));
                for (Map.Entry<String, double[]> column : columns.entrySet()) {
                    double value = column.getValue()[point];
                    out.write(",\"" + column.getKey() + "\":"
                            + (field.inside(point) && Double.isFinite(value) ? Double.toString(value) : "null"));
                }
                out.write("},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[");
                double[] ring = field.outlines().get(point);
                for (int k = 0; k <= ring.length; k += 2) {
                    out.write((k == 0 ? "[" : ",[") + ring[k % ring.length] + "," + ring[(k + 1) % ring.length] + "]");
                }
                out.write("]]}}");
            }
            out.write("\n]}\n");
        }
    }

    /** Each point's outline as a polygon, or else the point itself as a vertex. */
    private static void cells(Field field, DataOutputStream out) throws IOException {
        List<double[]> cells = hasCells(field)
                ? field.outlines()
                : IntStream.range(0, field.size())
                        .mapToObj(point -> new double[] {field.x(point), field.y(point)})
                        .toList();
        int corners = cells.stream().mapToInt(cell -> cell.length / 2).sum();
        out.writeBytes("DATASET UNSTRUCTURED_GRID\nPOINTS " + corners + " double\n");
        for (double[] cell : cells) {
            for (int k = 0; k < cell.length; k += 2) {
                out.writeDouble(cell[k]);
                out.writeDouble(cell[k + 1]);
                out.writeDouble(0);
            }
        }
        out.writeBytes("\nCELLS " + cells.size() + " " + (cells.size() + corners) + "\n");
        int corner = 0;
        for (double[] cell : cells) {
            out.writeInt(cell.length / 2);
            for (int k = 0; k < cell.length; k += 2) {
                out.writeInt(corner++);
            }
        }
        out.writeBytes("\nCELL_TYPES " + cells.size() + "\n");
        for (double[] cell : cells) {
            out.writeInt(cell.length == 2 ? VTK_VERTEX : VTK_POLYGON);
        }
        out.write('\n');
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).toPlainString();
    }
}
