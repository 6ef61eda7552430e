package dev.tacit.dense;

/** The products of {@link Matrix} in plain Java. They define what {@link TiledProducts} must compute. */
final class PlainProducts {
    private PlainProducts() {}

    static void times(Matrix left, Matrix right, double[] product) {
        double[] a = left.entries();
        double[] b = right.entries();
        int width = right.columns();
        for (int i = 0; i < left.rows(); i++) {
            for (int k = 0; k < left.columns(); k++) {
                double factor = a[i * left.columns() + k];
                for (int j = 0; j < width; j++) {
                    product[i * width + j] += factor * b[k * width + j];
                }
            }
        }
    }

    static void timesInFours(Matrix left, Matrix right, double[] product, int firstColumn) {
        double[] a = left.entries();
        double[] b = right.entries();
        int width = right.columns();
        int last = b.length - width;
        for (int i = 0; i < left.rows(); i++) {
            for (int k = 0; k < left.columns(); k += Matrix.GROUP) {
                int at = i * left.columns() + k;
                int b0 = k * width;
                int b1 = Math.min(b0 + width, last);
                int b2 = Math.min(b1 + width, last);
                int b3 = Math.min(b2 + width, last);
                for (int j = firstColumn; j < width; j++) {
                    product[i * width + j] += (a[at] * b[b0 + j] + a[at + 1] * b[b1 + j])
                            + (a[at + 2] * b[b2 + j] + a[at + 3] * b[b3 + j]);
                }
            }
        }
    }
}
