package dev.tacit.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Table;
import dev.tacit.api.model.Rectangle;
import dev.tacit.io.StudyFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GDAL wrote the files, and maps/make.sh says what they hold. */
class MapFilesTest {
    private static final Path MAPS =
            Path.of(System.getProperty("tacit.root"), "bundles/libraries/dev.tacit.spatial/src/test/resources/maps");

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"plain", "packbits", "lzw-tiled", "deflate", "float-predictor", "cloud", "point", "scaled"})
    void eachKindOfGeoTiffGivesTheSameCells(String name) {
        Raster raster = Raster.read(MAPS.resolve(name + ".tif"));
        assertThat(raster.extent()).isEqualTo(new Rectangle(500_000, 502_000, 4_200_000, 4_201_800));
        for (int cell = 0; cell < 20 * 18; cell++) {
            int i = cell % 20;
            int j = cell / 20;
            assertThat(Double.valueOf(raster.cell(500_050 + 100 * i, 4_201_750 - 100 * j)))
                    .isEqualTo(Double.valueOf(cell == 1 ? Double.NaN : i + 5 * j));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "zstd.tif, COMPRESS=DEFLATE",
        "big.tif, BIGTIFF=NO",
        "bands.tif, -b 1",
        "unplaced.tif, where it lies",
        "degrees.tif, gdalwarp -t_srs",
        "land.shp, gdal_rasterize"
    })
    void aRasterThatCannotBeUsedNamesItsConversion(String name, String cure) {
        assertThatThrownBy(() -> Raster.read(MAPS.resolve(name)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cure);
    }

    @ParameterizedTest
    @ValueSource(strings = {".shp", ".geojson"})
    void polygonsJoinAndKeepTheirHolesAndIslands(String format) {
        List<Polyline> rings = Polygons.read(MAPS.resolve("land" + format), warnings::add);
        assertThat(rings.stream()
                        .flatMapToDouble(ring -> Arrays.stream(ring.crossings(4_200_300)))
                        .sorted()
                        .toArray())
                .containsExactly(500_000, 500_300, 500_400, 502_000);
        assertThat(Polygons.bounds(rings)).isEqualTo(new Rectangle(500_000, 503_100, 4_200_000, 4_201_000));
        assertThat(warnings).singleElement().asString().contains("\"zone\" is not used");
        ZoneMap zones = new ZoneMap(MAPS.resolve("land" + format), Optional.empty(), warnings::add);
        assertThat(zones.zones()).containsExactly(3L, 7L);
        assertThat(DoubleStream.of(500_500, 501_500, 502_100, 503_010)
                        .mapToLong(x -> zones.at(x, 4_200_010))
                        .toArray())
                .containsExactly(7, 3, 3, 7);
    }

    @ParameterizedTest
    @ValueSource(strings = {".shp", ".geojson"})
    void linesStayApartAndPointsKeepTheirAttributes(String format) {
        List<Polyline> lines = Course.read(MAPS.resolve("brooks" + format), warnings::add);
        assertThat(lines).extracting(line -> line.length(0)).containsExactly(500.0, 100.0);
        Table wells = MapLayer.points(MAPS.resolve("wells" + format), List.of("rate"), List.of("name"), warnings::add);
        assertThat(wells.text(0, "name")).contains("M\u00fchle");
        assertThat(wells.text(1, "name")).contains("007");
        assertThat(Stream.of("x", "y", "rate").map(column -> wells.number(1, column)))
                .containsExactly(501_320.0, 4_201_020.0, -0.01);
        assertThat(warnings).singleElement().asString().endsWith("\"depth\" is not used. Remove it.");
    }

    @ParameterizedTest
    @CsvSource({
        "degrees.shp, ogr2ogr -t_srs",
        "degrees.geojson, ogr2ogr -t_srs",
        "brooks.shp, a polygon is needed",
        "land.dbf, Name the .shp"
    })
    void shapesThatAreNoOutlineAreRefused(String name, String cause) {
        assertThatThrownBy(() -> Polygons.read(MAPS.resolve(name), warnings::add))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "a.gpkg, SQLite format 3, GeoPackage, ogr2ogr",
        "a.kml, <kml >, KML, ogr2ogr",
        "a.grd, DSAA 2 2, Surfer, gdal_",
        "a.dxf, 0 SECTION 2, CAD, ogr2ogr"
    })
    void otherFormatsAreNamedWithTheirConversion(String name, String start, String format, String command)
            throws IOException {
        Path file = Files.writeString(folder.resolve(name), start);
        assertThatThrownBy(() -> Polygons.read(file, warnings::add)).hasMessageContainingAll(format, command);
        assertThatThrownBy(() -> Raster.read(file)).hasMessageContainingAll(format, "gdal_");
    }

    @Test
    void aShapefilesSidecarsAreInputsOfTheStudy() throws IOException {
        Path file = Files.writeString(folder.resolve("study.toml"), "wells = '" + MAPS.resolve("wells.shp") + "'");
        StudyFile study = StudyFile.read(file, List.of());
        study.settings().get(Setting.file("wells"));
        assertThat(study.inputs().values())
                .extracting(input -> String.valueOf(input.getFileName()))
                .containsExactlyInAnyOrder("wells.shp", "wells.dbf", "wells.shx", "wells.prj");
    }

    @Test
    void geoJsonPastItsLimitsIsRefused() throws IOException {
        for (String coordinates : List.of(
                "[".repeat(100_000),
                "[" + "[0,0],".repeat(MapLayer.MAX_POINTS) + "[1,1]]",
                "[" + "{},".repeat(1_000_000) + "0]")) {
            Path file = Files.writeString(
                    folder.resolve("a.geojson"), "{\"type\":\"LineString\",\"coordinates\":" + coordinates + "}");
            assertThatThrownBy(() -> Course.read(file, warnings::add))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("limit");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "land.shp",
                "land.dbf",
                "land.geojson",
                "packbits.tif",
                "lzw-tiled.tif",
                "float-predictor.tif",
                "cloud.tif",
                "grid.asc",
                "rings.csv"
            })
    void damageGivesAResultOrAMessageThatNamesTheFile(String name) throws IOException {
        Files.copy(MAPS.resolve("land.shp"), folder.resolve("land.shp"));
        Files.copy(MAPS.resolve("land.dbf"), folder.resolve("land.dbf"));
        byte[] whole = switch (name) {
            case "grid.asc" ->
                "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\n1 2 3\n4 5e1 -9999\n"
                        .getBytes(StandardCharsets.UTF_8);
            case "rings.csv" ->
                "id,x,y\n1,0,0\n1,90,0\n1,90,90\n1,0,90\n2,10,10\n2,20,10\n2,20,30\n".getBytes(StandardCharsets.UTF_8);
            default -> Files.readAllBytes(MAPS.resolve(name));
        };
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = Arrays.copyOf(whole, trial % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            for (int n = random.nextInt(3); n >= 0; n--) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : '0' + random.nextInt(10));
            }
            Files.write(folder.resolve(name), bytes);
            try {
                if (name.matches(".*(tif|asc)")) {
                    Raster.read(folder.resolve(name));
                } else {
                    Polygons.read(folder.resolve(name.replace("dbf", "shp")), warning -> {});
                }
            } catch (InputException e) {
                assertThat(e).hasMessageContaining(name.substring(0, name.indexOf('.')));
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }
}
