package dev.tacit.plot;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** A raster as an indexed PNG in a data address. ImageIO would start AWT, which a bare JRE may lack. */
final class Png {
    private static final int COLOURS = 255;

    private Png() {}

    static String address(ColourGrid raster, ColourScale scale) {
        // Index 0 is transparent. Each row starts with its filter, 0, and the top row comes first.
        byte[] pixels = new byte[(raster.nx() + 1) * raster.ny()];
        for (int i = 0; i < raster.values().length; i++) {
            double value = raster.values()[i];
            int at = (raster.ny() - 1 - i / raster.nx()) * (raster.nx() + 1) + 1 + i % raster.nx();
            pixels[at] = (byte) (Double.isFinite(value) ? 1 + Math.round((COLOURS - 1) * scale.share(value)) : 0);
        }
        byte[] palette = new byte[3 * (COLOURS + 1)];
        for (int i = 3; i < palette.length; i++) {
            palette[i] = (byte) scale.palette().channel((i / 3 - 1) / (COLOURS - 1.0), i % 3);
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream deflater = new DeflaterOutputStream(packed)) {
            deflater.write(pixels);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
        byte[] depthAndIndexed = {8, 3, 0, 0, 0};
        chunk(
                png,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(raster.nx())
                        .putInt(raster.ny())
                        .put(depthAndIndexed)
                        .array());
        chunk(png, "PLTE", palette);
        chunk(png, "tRNS", new byte[] {0});
        chunk(png, "IDAT", packed.toByteArray());
        chunk(png, "IEND", new byte[0]);
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
    }

    private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 crc = new CRC32();
        crc.update(chunk.array(), 4, data.length + 4);
        png.writeBytes(chunk.putInt((int) crc.getValue()).array());
    }
}
