package dev.tacit.store.codec;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Builds a payload out of counted parts, which {@link Unpacker} reads back in the same order. */
public final class Packer {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public Packer count(int value) {
        out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
        return this;
    }

    public Packer bytes(byte[] values) {
        count(values.length).out.writeBytes(values);
        return this;
    }

    public Packer text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public Packer vector(double... values) {
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * values.length);
        buffer.asDoubleBuffer().put(values);
        count(values.length).out.writeBytes(buffer.array());
        return this;
    }

    public Packer vectors(List<double[]> rows) {
        count(rows.size());
        rows.forEach(this::vector);
        return this;
    }

    public Packer json(Object value) throws IOException {
        return bytes(RecordJson.write(value));
    }

    public byte[] payload() {
        return out.toByteArray();
    }
}
