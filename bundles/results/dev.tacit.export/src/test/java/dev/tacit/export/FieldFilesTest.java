package dev.tacit.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Rectangle;
import dev.tacit.store.data.FieldMaps;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FieldFilesTest {
    @TempDir
    Path folder;

    private static FieldMaps maps(Field field, double... values) {
        return new FieldMaps(field, values, values, values, values, List.of());
    }

    @Test
    void aGridStartsInTheNorthAndHasACellAroundEachPoint() throws IOException {
        Field field = Field.lattice(
                        "f",
                        new Rectangle(500_000, 500_020, 12_000_000, 12_000_010),
                        new double[] {500_000, 500_010, 500_020},
                        new double[] {12_000_000, 12_000_010})
                .masked(new boolean[] {true, true, true, false, true, true});
        FieldFiles.grids(maps(field, 1, 2, 3, 4, 5, 6), folder, "field");
        assertThat(folder.resolve("field_mean.asc")).hasContent("""
                ncols 3
                nrows 2
                xllcorner 499995.0
                yllcorner 11999995
                cellsize 10.0
                NODATA_value -9999
                -9999 5.0 6.0
                1.0 2.0 3.0
                """);
    }

    @Test
    void scatteredPointsBecomeVertices() throws IOException {
        Field field = Field.scattered("f", new Rectangle(0, 4, 0, 4), new double[] {1, 3}, new double[] {2, 0.5});
        FieldFiles.vtk(maps(field, 7, 8), folder.resolve("f.vtk"));
        byte[] bytes = Files.readAllBytes(folder.resolve("f.vtk"));
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        assertThat(text)
                .containsSubsequence("UNSTRUCTURED_GRID", "\nCELLS 2 4\n", "\nCELL_TYPES 2\n", "\nPOINT_DATA 2\n");
        ByteBuffer points = ByteBuffer.wrap(bytes).position(text.indexOf("double\n") + "double\n".length());
        assertThat(DoubleStream.generate(points::getDouble).limit(6).toArray()).containsExactly(1, 2, 0, 3, 0.5, 0);
    }
}
