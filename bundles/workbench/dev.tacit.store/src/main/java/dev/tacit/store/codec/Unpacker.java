package dev.tacit.store.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** Reads what a {@link Packer} built. */
public final class Unpacker {
    private final ByteBuffer in;

    public Unpacker(byte[] payload) {
        in = ByteBuffer.wrap(payload);
    }

    /** Whether parts follow. A later format adds its own at the end. */
    public boolean hasMore() {
        return in.hasRemaining();
    }

    public boolean nextIsNegative() {
        return in.getInt(in.position()) < 0;
    }

    public int count() {
        return in.getInt();
    }

    public byte[] bytes() {
        byte[] values = new byte[count()];
        in.get(values);
        return values;
    }

    /** {@link #bytes}, with no copy made. */
    public ByteBuffer view() {
        int length = count();
        ByteBuffer part = in.slice(in.position(), length);
        in.position(in.position() + length);
        return part;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public double[] vector() {
        double[] values = new double[count()];
        in.asDoubleBuffer().get(values);
        in.position(in.position() + Double.BYTES * values.length);
        return values;
    }

    public List<double[]> vectors() {
        return Stream.generate(this::vector).limit(count()).toList();
    }

    public <T> T json(Class<T> type) throws IOException {
        return RecordJson.read(bytes(), type);
    }
}
