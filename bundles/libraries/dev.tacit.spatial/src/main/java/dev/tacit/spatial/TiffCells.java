package dev.tacit.spatial;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.InflaterInputStream;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.compression.DeflateCompression;
import mil.nga.tiff.compression.LZWCompression;
import mil.nga.tiff.compression.Predictor;
import mil.nga.tiff.compression.UnsupportedCompression;
import mil.nga.tiff.util.TiffConstants;

/**
 * Puts a TIFF's strips or tiles together. The library's own loop never ends on a deflated block that is cut short, and
 * knows neither empty blocks, 64-bit integers nor differences of big-endian or 64-bit numbers.
 */
record TiffCells(FileDirectory image, ByteBuffer file) {
    /** A tile may overhang a small image. GDAL's have 256 or 512 cells a side. */
    private static final int LARGEST_OVERHANG = 2048 * 2048;

    /** The decoder would print a line of its own for a block that is cut short, which is refused anyway. */
    private static final Logger DECODER_LOG = Logger.getLogger(LZWCompression.class.getName());

    static {
        DECODER_LOG.setLevel(Level.OFF);
    }

    /** Why the cells cannot be read, if so. */
    Optional<String> obstacle() {
        if (image.getDecoder() instanceof UnsupportedCompression) {
            return Optional.of("has a compression other than LZW, Deflate and PackBits, such as ZSTD, LERC or JPEG");
        }
        boolean known = format() == TiffConstants.SAMPLE_FORMAT_FLOAT
                ? bits() == 32 || bits() == 64
                : format() <= 2 && List.of(8, 16, 32, 64).contains(bits());
        return known ? Optional.empty() : Optional.of("has cells of a rare type, with " + bits() + " bits");
    }

    /** The cells from the south-west, with {@code absent} in blocks that were never written. */
    double[] read(double absent, boolean northFirst) throws IOException {
        int columns = image.getImageWidth().intValue();
        int rows = image.getImageHeight().intValue();
        int width = image.getTileWidth().intValue();
        long tall = image.getTileHeight().longValue();
        int height = (int) (image.isTiled() ? tall : Math.min(rows, tall));
        if (Math.min(width, height) < 1 || (long) width * height > Math.max(LARGEST_OVERHANG, (long) columns * rows)) {
            throw new IOException("blocks of an impossible size");
        }
        List<? extends Number> offsets = image.isTiled() ? image.getTileOffsets() : image.getStripOffsets();
        List<Number> lengths = image.isTiled() ? image.getTileByteCounts() : image.getStripByteCounts();
        double[] values = new double[columns * rows];
        int size = bits() / 8;
        int format = format();
        boolean differences = predictor() == TiffConstants.PREDICTOR_HORIZONTAL;
        int block = 0;
        for (int top = 0; top < rows; top += height) {
            for (int left = 0; left < columns; left += width, block++) {
                int length = lengths.get(block).intValue();
                int used = Math.min(height, rows - top);
                ByteBuffer cells =
                        length == 0 ? file : unpack(offsets.get(block).intValue(), length, width, used);
                for (int j = 0; j < used; j++) {
                    int start = (northFirst ? rows - 1 - top - j : top + j) * columns + left;
                    long word = 0;
                    for (int i = 0; i < Math.min(width, columns - left); i++) {
                        word = length == 0 ? 0 : (differences ? word : 0) + word(cells, (j * width + i) * size, size);
                        values[start + i] = length == 0 ? absent : value(word, size, format);
                    }
                }
            }
        }
        return values;
    }

    private ByteBuffer unpack(int offset, int length, int width, int rows) throws IOException {
        Objects.checkFromIndexSize(offset, length, file.limit());
        int size = width * rows * (bits() / 8);
        byte[] plain;
        if (image.getDecoder() instanceof DeflateCompression) {
            try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(file.array(), offset, length))) {
                plain = in.readNBytes(size);
                // Reading on makes the stream test its checksum.
                in.transferTo(OutputStream.nullOutputStream());
            }
        } else {
            plain = image.getDecoder().decode(Arrays.copyOfRange(file.array(), offset, offset + length), file.order());
        }
        if (predictor() > TiffConstants.PREDICTOR_HORIZONTAL) {
            return ByteBuffer.wrap(Predictor.decode(plain, predictor(), width, rows, image.getBitsPerSample(), 1))
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
        return ByteBuffer.wrap(plain).order(file.order());
    }

    private static long word(ByteBuffer cells, int at, int size) {
        return switch (size) {
            case 1 -> cells.get(at);
            case 2 -> cells.getShort(at);
            case 4 -> cells.getInt(at);
            default -> cells.getLong(at);
        };
    }

    private static double value(long word, int size, int format) {
        if (format == TiffConstants.SAMPLE_FORMAT_FLOAT) {
            return size == 4 ? Float.intBitsToFloat((int) word) : Double.longBitsToDouble(word);
        }
        int spare = 64 - 8 * size;
        long whole =
                format == TiffConstants.SAMPLE_FORMAT_SIGNED_INT ? (word << spare) >> spare : (word << spare) >>> spare;
        return whole < 0 && format != TiffConstants.SAMPLE_FORMAT_SIGNED_INT ? whole + 0x1p64 : (double) whole;
    }

    private int bits() {
        return image.getBitsPerSample().get(0);
    }

    private int format() {
        List<Integer> formats = image.getSampleFormat();
        return formats == null ? TiffConstants.SAMPLE_FORMAT_UNSIGNED_INT : formats.get(0);
    }

    private int predictor() {
        return Objects.requireNonNullElse(image.getPredictor(), TiffConstants.PREDICTOR_NO);
    }
}
