package dev.tacit.spatial;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Rectangle;
import dev.tacit.io.TextFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.FileDirectoryEntry;
import mil.nga.tiff.TiffReader;

/** Reads a GeoTIFF of one band: where it lies (OGC 19-008r4), and GDAL's tags for no data, scale and offset. */
final class GeoTiff {
    private static final int MODEL_TYPE_KEY = 1024;
    private static final int RASTER_TYPE_KEY = 1025;
    private static final int GEOGRAPHIC = 2;
    private static final int PIXEL_IS_POINT = 2;
    private static final int BIG_TIFF = 43;
    private static final int SUBFILE_TYPE_TAG = 254;
    private static final int MASK_FLAG = 4;
    private static final int MAX_IMAGES = 64;
    private static final int MAX_TAG_VALUES = 1_000_000;

    private final String name;
    private final ByteBuffer bytes;
    private final FileDirectory image;

    private GeoTiff(String name, byte[] content) {
        this.name = name;
        this.bytes = ByteBuffer.wrap(content).order(content[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        keepFirstImage();
        this.image = TiffReader.readTiff(content).getFileDirectory();
    }

    static Raster read(Path file) {
        String name = TextFile.name(file);
        if (file.toFile().length() <= (long) EsriGrid.MAX_MEGABYTES << 20) {
            requireMemory(name, file.toFile().length());
        }
        byte[] content = TextFile.bytes(file, EsriGrid.MAX_MEGABYTES);
        try {
            return new GeoTiff(name, content).raster();
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library meets damage with whatever exception comes first.
            throw new InputException(
                    name + " is a TIFF that is cut short, damaged or of a rare kind. Try: " + rewrite(name, ""), e);
        }
    }

    /** The library would follow a chain of images that loops, and believe any count. Later images are overviews or masks. */
    private void keepFirstImage() {
        if (bytes.getChar(2) == BIG_TIFF) {
            throw refusal("is a BigTIFF", "-co BIGTIFF=NO ");
        }
        int first = bytes.getInt(4);
        for (int at = first, images = 0; at != 0 && images < MAX_IMAGES; images++) {
            int end = at + 2 + 12 * bytes.getChar(at);
            long values = 0;
            int subfile = 0;
            for (int entry = at + 2; entry < end; entry += 12) {
                values += Integer.toUnsignedLong(bytes.getInt(entry + 4));
                subfile = bytes.getChar(entry) == SUBFILE_TYPE_TAG ? bytes.getInt(entry + 8) : subfile;
            }
            if (values > MAX_TAG_VALUES) {
                throw refusal("has more than the limit of " + MAX_TAG_VALUES + " values in its tags", "");
            }
            if ((subfile & MASK_FLAG) != 0) {
                throw new InputException(name
                        + " marks its empty cells with a mask. Convert it with: gdalwarp -ot Float64 -dstnodata nan "
                        + name + " new.tif");
            }
            if (images > 0 && subfile % 2 == 0) {
                throw refusal("holds more than one image", "");
            }
            at = bytes.getInt(end);
        }
        bytes.putInt(first + 2 + 12 * bytes.getChar(first), 0);
    }

    private Raster raster() throws IOException {
        int columns = image.getImageWidth().intValue();
        int rows = image.getImageHeight().intValue();
        if ((long) columns * rows > EsriGrid.MAX_CELLS) {
            throw new InputException(name + " has " + (long) columns * rows + " cells, and the limit is "
                    + EsriGrid.MAX_CELLS + ". Clip or resample it.");
        }
        requireMemory(name, 16.0 * columns * rows + bytes.limit());
        if (image.getSamplesPerPixel() != 1) {
            throw refusal("has " + image.getSamplesPerPixel() + " bands, and one is needed", "-b 1 ");
        }
        if (geoKey(MODEL_TYPE_KEY) == GEOGRAPHIC) {
            throw Degrees.ofRaster(name, "its coordinate system is geographic");
        }
        Placement place = placement();
        String mark = text(FieldTagType.GDAL_NODATA).strip().toLowerCase(Locale.ROOT);
        double noData = mark.isEmpty() || mark.contains("nan")
                ? Double.NaN
                : Double.parseDouble(mark.replace("inf", "Infinity"));
        TiffCells cells = new TiffCells(image, bytes);
        cells.obstacle().ifPresent(problem -> {
            throw refusal(problem, "-ot Float64 -co COMPRESS=DEFLATE ");
        });
        double[] values = cells.read(mark.isEmpty() ? 0 : noData, place.dy() < 0);
        double scale = metadata("scale", 1);
        double offset = metadata("offset", 0);
        for (int k = 0; k < values.length; k++) {
            double value = values[k];
            // Tools print the single-precision mark to different numbers of digits.
            boolean missing = value == noData
                    || value == (float) noData
                    || (Math.abs(noData) > 1e30 && Math.abs(value / noData - 1) < 1e-5);
            if (!missing && (value == -9999 || value == Short.MIN_VALUE || Math.abs(value) > 1e29)) {
                throw refusal(
                        "holds " + value + ", which looks like an undeclared mark for no data",
                        "-a_nodata " + value + " ");
            }
            values[k] = missing ? Double.NaN : value * scale + offset;
        }
        if (Arrays.stream(values).allMatch(Double::isNaN)) {
            throw new InputException(name + ": no cell of the raster has data. Export it again.");
        }
        double far = place.y() + rows * place.dy();
        return new Raster(
                new Rectangle(
                        place.x(),
                        place.x() + columns * place.dx(),
                        Math.min(place.y(), far),
                        Math.max(place.y(), far)),
                columns,
                values);
    }

    /** The outer corner of the first cell, and the steps to the next column and row. */
    private record Placement(double x, double y, double dx, double dy) {}

    private Placement placement() {
        double[] matrix = numbers(FieldTagType.ModelTransformation);
        double[] step = numbers(FieldTagType.ModelPixelScale);
        double[] tie = numbers(FieldTagType.ModelTiepoint);
        Placement place;
        if (step.length >= 2 && tie.length == 6) {
            place = new Placement(tie[3] - tie[0] * step[0], tie[4] + tie[1] * step[1], step[0], -step[1]);
        } else if (matrix.length == 16 && matrix[1] == 0 && matrix[4] == 0 && matrix[0] > 0) {
            place = new Placement(matrix[3], matrix[7], matrix[0], matrix[5]);
        } else if (matrix.length + tie.length > 0) {
            throw new InputException(
                    name + " is rotated, or placed by control points. Convert it with: gdalwarp " + name + " new.tif");
        } else {
            throw refusal(
                    "does not say where it lies. A world file is not read, and without one -a_ullr must give the corners",
                    "");
        }
        double shift = geoKey(RASTER_TYPE_KEY) == PIXEL_IS_POINT ? 0.5 : 0;
        return new Placement(place.x() - shift * place.dx(), place.y() - shift * place.dy(), place.dx(), place.dy());
    }

    /** The keys follow a header, four numbers each: the key, where it is kept, a count and the value. */
    private int geoKey(int key) {
        double[] keys = numbers(FieldTagType.GeoKeyDirectory);
        for (int at = 4; at + 3 < keys.length; at += 4) {
            if (keys[at] == key) {
                return (int) keys[at + 3];
            }
        }
        return 0;
    }

    private double metadata(String role, double otherwise) {
        Matcher item = Pattern.compile("role=\"" + role + "\">([^<]*)<").matcher(text(FieldTagType.GDAL_METADATA));
        return item.find() ? Double.parseDouble(item.group(1)) : otherwise;
    }

    private double[] numbers(FieldTagType tag) {
        return values(tag).mapToDouble(value -> ((Number) value).doubleValue()).toArray();
    }

    private String text(FieldTagType tag) {
        return values(tag).map(String::valueOf).collect(Collectors.joining());
    }

    private Stream<?> values(FieldTagType tag) {
        FileDirectoryEntry entry = image.get(tag);
        return entry == null
                ? Stream.empty()
                : entry.getValues() instanceof List<?> list ? list.stream() : Stream.of(entry.getValues());
    }

    private static void requireMemory(String name, double bytes) {
        MemoryCheck.shortage(bytes).ifPresent(cure -> {
            throw new InputException(name + " " + cure + ", or clip or resample it.");
        });
    }

    private InputException refusal(String problem, String options) {
        return new InputException(name + " " + problem + ". Convert it with: " + rewrite(name, options));
    }

    private static String rewrite(String name, String options) {
        return "gdal_translate " + options + name + " new.tif";
    }
}
