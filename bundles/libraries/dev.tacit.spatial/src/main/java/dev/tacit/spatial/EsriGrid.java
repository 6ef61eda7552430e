package dev.tacit.spatial;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.api.model.Rectangle;
import dev.tacit.io.TextFile;
import dev.tacit.math.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the ESRI ASCII grid format: a header of keys and values, then the rows from north to south. */
final class EsriGrid {
    static final long MAX_CELLS = 25_000_000;
    static final int MAX_MEGABYTES = 256;

    private static final List<String> KEYS = List.of(
            "ncols",
            "nrows",
            "xllcorner",
            "yllcorner",
            "xllcenter",
            "yllcenter",
            "cellsize",
            "dx",
            "dy",
            "nodata_value");
    private static final Set<String> MISSING = Set.of("nan", "-nan", "na", "n/a", "null", "*");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([ed][+-]?\\d+)?");

    /** The format's default. */
    private static final double NO_DATA = -9999;

    private final GridTokenizer words;
    private final Map<String, Double> header = new HashMap<>();

    private EsriGrid(GridTokenizer words) {
        this.words = words;
    }

    static Raster read(Path file) {
        long bytes = file.toFile().length();
        Optional<String> shortage = MemoryCheck.shortage(2.0 * bytes);
        if (bytes <= (long) MAX_MEGABYTES << 20 && shortage.isPresent()) {
            throw new InputException(TextFile.name(file) + " " + shortage.get() + ", or clip or resample it.");
        }
        return new EsriGrid(new GridTokenizer(TextFile.name(file), TextFile.read(file, MAX_MEGABYTES))).raster();
    }

    /** By its name or, failing that, by its first word. */
    static boolean recognises(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(100), StandardCharsets.ISO_8859_1).replace("\0", "");
            return file.toString().matches("(?is).*\\.(asc|grd|tiff?)") || start.matches("(?is)\\W*n(col|row)s.*");
        } catch (IOException e) {
            throw new InputException(TextFile.name(file) + " cannot be read. Check its permissions.", e);
        }
    }

    private Raster raster() {
        String word = words.next();
        for (; KEYS.contains(key(word)); word = words.next()) {
            if (header.put(key(word), number(words.next())) != null) {
                throw words.error(word + " stands twice in the header. Remove one.");
            }
        }
        if (header.isEmpty()) {
            throw words.error("this is not an ESRI ASCII grid, which starts with ncols and nrows. Export the raster in"
                    + " that format (.asc), or convert it with gdal_translate -of GTiff.");
        }
        if (word.matches("\\p{Alpha}\\w+") && !MISSING.contains(word)) {
            throw words.error("unknown header key " + word + ". " + Names.advice(word, KEYS));
        }
        int columns = count("ncols");
        int rows = count("nrows");
        long cells = (long) columns * rows;
        if (cells > MAX_CELLS) {
            throw words.error(
                    "the raster has " + cells + " cells, and the limit is " + MAX_CELLS + ". Clip or resample it.");
        }
        MemoryCheck.shortage(16.0 * cells).ifPresent(cure -> {
            throw words.error("the raster " + cure + ", or clip or resample it.");
        });
        return new Raster(extent(columns, rows), columns, values(word, columns, rows));
    }

    private static String key(String word) {
        return word.equals("nodata") ? "nodata_value" : word.replace("centre", "center");
    }

    private double[] values(String first, int columns, int rows) {
        double[] values = new double[columns * rows];
        double noData = header.getOrDefault("nodata_value", NO_DATA);
        String shape = "ncols x nrows = " + columns + " x " + rows;
        String word = first;
        int firstLine = words.line();
        int onFirstLine = 0;
        for (int k = 0; k < values.length; k++, word = words.next()) {
            if (word.isEmpty()) {
                throw words.error("the raster ends after " + k + " values, but " + shape + ". Export it again.");
            }
            onFirstLine += words.line() == firstLine ? 1 : 0;
            double value = number(word);
            // Tools print the single-precision mark to different numbers of digits in the header and the body.
            boolean missing = value == noData || (Math.abs(noData) > 1e30 && Math.abs(value / noData - 1) < 1e-5);
            if (!missing && (value == NO_DATA || Math.abs(value) > 1e29)) {
                throw words.error(word + " looks like a mark for no data. Declare it in the header as NODATA_value.");
            }
            values[k % columns + (rows - 1 - k / columns) * columns] = missing ? Double.NaN : value;
        }
        if (!word.isEmpty()) {
            throw words.error("the raster has more values than " + shape + ". Correct the header, or export it again.");
        }
        if (rows != columns
                && Math.min(rows, columns) > 1
                && onFirstLine == rows
                && words.line() - firstLine + 1 == columns) {
            throw words.error(
                    "the raster has " + columns + " lines of " + rows + " values, but " + shape + ". Swap the two.");
        }
        if (Arrays.stream(values).allMatch(Double::isNaN)) {
            throw words.error("no cell of the raster has data. Export it again.");
        }
        return values;
    }

    private Rectangle extent(int columns, int rows) {
        double dx = required(header.containsKey("dx") ? "dx" : "cellsize");
        double dy = required(header.containsKey("dy") ? "dy" : "cellsize");
        double x0 = header.containsKey("xllcenter") ? required("xllcenter") - dx / 2 : required("xllcorner");
        double y0 = header.containsKey("yllcenter") ? required("yllcenter") - dy / 2 : required("yllcorner");
        try {
            return new Rectangle(x0, x0 + columns * dx, y0, y0 + rows * dy);
        } catch (IllegalArgumentException e) {
            throw words.error("the header's cellsize is " + Numbers.plain(Math.min(dx, dy)) + ". Make it above 0.");
        }
    }

    private int count(String key) {
        double value = required(key);
        if (value < 1 || value != Math.rint(value)) {
            throw words.error(key + " is " + Numbers.plain(value) + ". Make it a whole number above 0.");
        }
        return (int) value;
    }

    private double required(String key) {
        double value = header.getOrDefault(key, Double.NaN);
        if (!Double.isFinite(value)) {
            throw words.error("the header gives no " + key + ". Add it above the values.");
        }
        return value;
    }

    /** Spaces separate the values, so a comma within one is a decimal comma. */
    private double number(String word) {
        if (MISSING.contains(word)) {
            return Double.NaN;
        }
        if (!NUMBER.matcher(word).matches()) {
            throw words.error("\"" + word + "\" is not a number. Write plain numbers, with spaces between them.");
        }
        return Double.parseDouble(word.replace(',', '.').replace('d', 'e'));
    }
}
