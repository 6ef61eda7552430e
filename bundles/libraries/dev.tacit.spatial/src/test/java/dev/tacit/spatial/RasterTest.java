package dev.tacit.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Rectangle;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RasterTest {
    private static final String CLEAN = """
            ncols 3
            nrows 2
            xllcorner 500000
            yllcorner 4200000
            cellsize 10
            NODATA_value -9999
            1.5 2.5 -9999
            4.5 5.5 6.5
            """;

    @TempDir
    Path folder;

    private Raster read(String text, Charset charset) throws IOException {
        return Raster.read(Files.writeString(folder.resolve("k.asc"), text, charset));
    }

    private static void assertClean(Raster raster) {
        assertThat(raster.extent()).isEqualTo(new Rectangle(500_000, 500_030, 4_200_000, 4_200_020));
        assertThat(raster.data().toArray()).containsExactly(4.5, 5.5, 6.5, 1.5, 2.5);
        assertThat(raster.cell(500_025, 4_200_015)).isNaN();
    }

    static Stream<String> spellings() {
        return Stream.of(
                CLEAN,
                "\ufeff" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r').replace(' ', '\t').toUpperCase(Locale.ROOT),
                CLEAN.replace('.', ','),
                CLEAN.replace("-9999\n4.5", "-9999 4.5\n\n").strip(),
                CLEAN.replace("NODATA_value -9999\n", ""),
                CLEAN.replace("-9999", "nan"),
                CLEAN.replace("value -9999", "value -3.4028234663852886e+38").replace("-9999", "-3.40282E+38"),
                CLEAN.replace("corner 500000", "center 500005").replace("corner 4200000", "center 4200005"),
                CLEAN.replace("cellsize 10", "dx 10\ndy 10"),
                "# ln K\n" + CLEAN);
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsEachSpelling(String text) throws IOException {
        assertClean(read(text, StandardCharsets.UTF_8));
        assertClean(read(text.replace("\ufeff", ""), StandardCharsets.UTF_16));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ' 6.5'      | ''             | line 8: the raster ends after 5 values
            6.5         | 6.5 7          | more values than
            5.5         | 5.5d           | line 8: "5.5d" is not a number
            5.5         | 3e30           | looks like a mark for no data
            value -9999 | value -1       | looks like a mark for no data
            cellsize 10 | cellsize 0     | Make it above 0
            cellsize 10 | ''             | gives no cellsize
            cellsize    | celsize        | Did you mean "cellsize"
            ncols 3     | ncols 90000000 | the limit is
            ncols 3     | x,y,z          | not an ESRI ASCII grid
            """)
    void namesTheCause(String from, String to, String message) {
        assertThatThrownBy(() -> read(CLEAN.replace(from, to), StandardCharsets.UTF_8))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("k.asc", message);
    }

    @Test
    void refusesRowsAndColumnsThatAreSwapped() {
        assertThatThrownBy(() -> read(CLEAN.replace("ncols 3\nnrows 2", "ncols 2\nnrows 3"), StandardCharsets.UTF_8))
                .hasMessageContaining("Swap");
    }

    @Test
    void interpolatesBetweenCentresAndMeasuresGaps() throws IOException {
        Raster raster = read(CLEAN, StandardCharsets.UTF_8);
        assertThat(raster.applyAsDouble(500_010, 4_200_010)).isCloseTo(3.5, within(1e-12));
        assertThat(raster.applyAsDouble(500_000, 4_200_000)).isEqualTo(4.5);
        assertThat(raster.gap(500_010, 4_200_010)).isCloseTo(0, within(1e-9));
        assertThat(raster.gap(500_025, 4_200_015)).isCloseTo(5, within(1e-9));
        assertThat(raster.gap(499_997, 4_199_996)).isCloseTo(5, within(1e-9));
    }
}
