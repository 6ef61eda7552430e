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
import java.util.Map;

/** The maps of a field, for ParaView and for GIS. */
final class FieldFiles {
    private static final String NO_DATA = "-9999";
    private static final int VTK_VERTEX = 1;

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
                vertices(field, out);
            }
            out.writeBytes("POINT_DATA " + field.size() + "\n");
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
        for (Map.Entry<String, double[]> layer : layers(maps).entrySet()) {
            ColourGrid grid = ColourGrid.of(maps.field(), layer.getValue()).squared();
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
        for (int i = 0; i < maps.draws().size(); i++) {
            layers.put("draw_" + (i + 1), maps.draws().get(i));
        }
        return layers;
    }

    private static void vertices(Field field, DataOutputStream out) throws IOException {
        int count = field.size();
        out.writeBytes("DATASET UNSTRUCTURED_GRID\nPOINTS " + count + " double\n");
        for (int point = 0; point < count; point++) {
            out.writeDouble(field.x(point));
            out.writeDouble(field.y(point));
            out.writeDouble(0);
        }
        out.writeBytes("\nCELLS " + count + " " + 2 * count + "\n");
        for (int point = 0; point < count; point++) {
            out.writeInt(1);
            out.writeInt(point);
        }
        out.writeBytes("\nCELL_TYPES " + count + "\n");
        for (int point = 0; point < count; point++) {
            out.writeInt(VTK_VERTEX);
        }
        out.write('\n');
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).toPlainString();
    }
}
