package dev.tacit.io.formats;

import dev.tacit.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The files of a GIS, known by their first bytes or else by their names. */
public enum MapFormat {
    GEOJSON(
            "GeoJSON",
            true,
            "(?s)(\u00ef\u00bb\u00bf|\u00ff\u00fe|\u00fe\u00ff)?[\\s\\x00\\x1e]*\\{[\\s\\x00]*\".*",
            "geojson|json"),
    SHAPEFILE("a shapefile", true, "(?s)\\x00\\x00'\\n.*", "shp|shx|dbf|prj|cpg"),
    GEOTIFF("a GeoTIFF", false, "(?s)(II[*+]\\x00|MM\\x00[*+]).*", ""),
    GEOPACKAGE("a GeoPackage or another SQLite database", true, "(?s)SQLite format 3.*", ""),
    KML("KML", true, "(?s).*<kml[ >].*", "kmz"),
    GML("GML or GPX", true, "(?s).*<(gpx |\\w+:FeatureCollection).*", "gml|gpx"),
    CAD("a CAD drawing", true, "(?s)\\s*0\\s+SECTION\\s.*", "dxf|dwg|dgn"),
    FLATGEOBUF("FlatGeobuf", true, "(?s)fgb\\x03.*", ""),
    PARQUET("Parquet", true, "(?s)PAR1.*\\x00.*", ""),
    MAPINFO("a MapInfo file", true, "(?is)(!table|version \\d+\\s+charset).*", "mif"),
    NETCDF("NetCDF or HDF", false, "(?s)(CDF[\\x01\\x02\\x05]|\\x89HDF).*", ""),
    SURFER("a Surfer grid", false, "(?s)(DSAA\\s|DSBB|DSRB).*", ""),
    GRASS("a GRASS ASCII grid", false, "(?s)north: .*south: .*", ""),
    ERDAS("an Erdas Imagine raster", false, "(?s)EHFA_HEADER.*", ""),
    VIRTUAL("a GDAL virtual raster", false, "(?s)\\s*<VRTDataset.*", ""),
    PICTURE("a picture", false, "(?s)(\\x89PNG|\\xff\\xd8\\xff).*", "jp2"),
    BINARY_GRID("a binary grid", false, "(?!)", "adf|bil|bsq|bip|flt|sdat|rst|img");

    private final String title;
    private final boolean shapes;
    private final String start;
    private final String extensions;

    MapFormat(String title, boolean shapes, String start, String extensions) {
        this.title = title;
        this.shapes = shapes;
        this.start = start;
        this.extensions = extensions;
    }

    /** Nothing for any other file, or one that cannot be read: its own reader says why. */
    public static Optional<MapFormat> of(Path file) {
        String head;
        try (InputStream in = Files.newInputStream(file)) {
            head = new String(in.readNBytes(400), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return Optional.empty();
        }
        String name = String.valueOf(file.getFileName());
        return Stream.of(values())
                .filter(format -> head.matches(format.start))
                .findFirst()
                .or(() -> Stream.of(values())
                        .filter(format ->
                                !format.extensions.isEmpty() && name.matches("(?is).*\\.(" + format.extensions + ")"))
                        .findFirst());
    }

    /** Whether it holds points, lines and polygons, and not a raster. */
    public boolean holdsShapes() {
        return shapes;
    }

    /** The refusal of such a file where a table belongs. */
    public InputException notTable(String name) {
        return refusal(
                name,
                "a table",
                shapes
                        ? "ogr2ogr -f CSV -lco GEOMETRY=AS_XY new.csv " + name
                        : "gdal_translate -of XYZ -co ADD_HEADER_LINE=YES " + name + " new.csv");
    }

    /** The refusal of such a file where shapes belong. */
    public InputException notShapes(String name) {
        return refusal(
                name,
                "GeoJSON, a shapefile or a table",
                shapes ? "ogr2ogr -f GeoJSON new.geojson " + name : "gdal_polygonize.py " + name + " new.geojson");
    }

    /** The refusal of such a file where a raster belongs. */
    public InputException notRaster(String name) {
        String translate = "gdal_translate -of GTiff " + name + " new.tif";
        String burn = "gdal_rasterize -a ATTRIBUTE -a_nodata nan -tr DX DY " + name + " new.tif";
        return refusal(
                name,
                "a GeoTIFF or an ESRI ASCII grid",
                !shapes ? translate : this == GEOPACKAGE ? translate + ", or for shapes: " + burn : burn);
    }

    private InputException refusal(String name, String wanted, String command) {
        return new InputException(
                name + " is " + title + ", but " + wanted + " is needed here. Convert it with: " + command);
    }
}
