package dev.tacit.maps;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Vectors in a sampling's saved state. */
public final class Saved {
    private Saved() {}

    public static void write(DataOutput out, double[] vector) throws IOException {
        out.writeInt(vector.length);
        for (double value : vector) {
            out.writeDouble(value);
        }
    }

    public static double[] read(DataInput in) throws IOException {
        double[] vector = new double[in.readInt()];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = in.readDouble();
        }
        return vector;
    }
}
