package dev.tacit.solver.bddc;

/** The inner loops of the local problems. All arrays are indexed alike, which lets the JIT compiler vectorise them. */
final class RowLoops {
    private RowLoops() {}

    /** Adds factor b to the first {@code count} entries of a. */
    static void add(double[] a, double factor, double[] b, int count) {
        for (int i = 0; i < count; i++) {
            a[i] += factor * b[i];
        }
    }

    /** Takes scale v v' from the first {@code count} rows of a lower triangle. */
    static void downdate(double[][] lower, double scale, double[] v, int count) {
        for (int j = 0; j < count; j++) {
            if (v[j] != 0) {
                add(lower[j], -scale * v[j], v, j + 1);
            }
        }
    }

    static double[] gather(double[] whole, int[] places) {
        double[] part = new double[places.length];
        for (int k = 0; k < part.length; k++) {
            part[k] = whole[places[k]];
        }
        return part;
    }

    static void scatter(double[] part, int[] places, double[] whole) {
        for (int k = 0; k < places.length; k++) {
            whole[places[k]] += part[k];
        }
    }
}
