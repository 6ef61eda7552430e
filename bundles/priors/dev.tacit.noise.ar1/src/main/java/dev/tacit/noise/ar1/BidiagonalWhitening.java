package dev.tacit.noise.ar1;

import dev.tacit.api.noise.Whitening;

/** Row i of W has {@code own[i]} at reading i, and {@code before[i]} at its predecessor. r is W times the errors. */
record BidiagonalWhitening(int[] previous, double[] own, double[] before, double[] errors) implements Whitening {
    @Override
    public double[] residuals() {
        return times(errors);
    }

    @Override
    public double[] times(double[] change) {
        double[] product = new double[own.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = own[i] * change[i] + (previous[i] < 0 ? 0 : before[i] * change[previous[i]]);
        }
        return product;
    }

    @Override
    public double[] transposeTimes(double[] weights) {
        double[] product = new double[own.length];
        for (int i = 0; i < product.length; i++) {
            product[i] += own[i] * weights[i];
            if (previous[i] >= 0) {
                product[previous[i]] += before[i] * weights[i];
            }
        }
        return product;
    }
}
