package dev.tacit.sampling;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Writes a sampler's values, and reads them back bit for bit. Stored runs hold these bytes, so no layout may change. */
public final class StateCodec {
    private StateCodec() {}

    /** Writes one item of a list. */
    public interface ItemWriter<T> {
        void write(T item) throws IOException;
    }

    /** Reads one item of a list. */
    public interface ItemReader<T> {
        T read() throws IOException;
    }

    public static <T> void writeList(DataOutput out, Collection<T> items, ItemWriter<T> writer) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(item);
        }
    }

    public static <T> List<T> list(DataInput in, ItemReader<T> reader) throws IOException {
        List<T> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            items.add(reader.read());
        }
        return items;
    }

    public static void write(DataOutput out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public static byte[] bytes(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }

    public static void write(DataOutput out, double[] vector) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(vector.length * Double.BYTES);
        bytes.asDoubleBuffer().put(vector);
        out.writeInt(vector.length);
        out.write(bytes.array());
    }

    public static double[] vector(DataInput in) throws IOException {
        double[] vector = new double[in.readInt()];
        byte[] bytes = new byte[vector.length * Double.BYTES];
        in.readFully(bytes);
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(vector);
        return vector;
    }

    public static void write(DataOutput out, double[][] matrix) throws IOException {
        out.writeInt(matrix.length);
        for (double[] row : matrix) {
            write(out, row);
        }
    }

    public static double[][] matrix(DataInput in) throws IOException {
        double[][] matrix = new double[in.readInt()][];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = vector(in);
        }
        return matrix;
    }

    /** Keeps the gradient only if told to, because a point does not say whether it has one. */
    public static void write(DataOutput out, Evaluation point, boolean gradient) throws IOException {
        write(out, point.theta());
        out.writeBoolean(point.failed());
        if (point.failed()) {
            write(out, point.failure().orElseThrow().getBytes(StandardCharsets.UTF_8));
            return;
        }
        out.writeDouble(point.value());
        write(out, point.outputs());
        out.writeBoolean(gradient);
        if (gradient) {
            write(out, point.gradient());
        }
    }

    public static Evaluation point(DataInput in) throws IOException {
        double[] theta = vector(in);
        if (in.readBoolean()) {
            return Evaluation.failed(theta, new String(bytes(in), StandardCharsets.UTF_8));
        }
        Evaluation point = Evaluation.of(theta, in.readDouble(), vector(in));
        return in.readBoolean() ? point.withGradient(vector(in)) : point;
    }

    public static void write(DataOutput out, Mode mode) throws IOException {
        write(out, mode.theta());
        out.writeDouble(mode.objective());
        write(out, mode.precision().eigenvalues());
        write(out, mode.precision().eigenvectors());
    }

    public static Mode mode(DataInput in) throws IOException {
        double[] theta = vector(in);
        return new Mode(theta, in.readDouble(), new Precision(theta.length, vector(in), matrix(in)));
    }
}
