package org.example.theis;

import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Scalars;

/** Drawdown near a well in a confined aquifer: s = Q W(u) / (4 pi T), with u = r^2 S / (4 T t). */
record Theis(double rate, double distance, double[] times) implements Model {
    private static final double EULER = 0.5772156649015329;

    @Override
    public Inputs inputs() {
        return Scalars.named("transmissivity", "storativity");
    }

    @Override
    public double[] predict(double[] input) {
        double transmissivity = input[0];
        double storativity = input[1];
        if (!(transmissivity > 0 && storativity > 0)) {
            throw new IllegalArgumentException("transmissivity and storativity must be above 0");
        }
        double[] drawdowns = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            double u = distance * distance * storativity / (4 * transmissivity * times[i]);
            drawdowns[i] = rate * wellFunction(u) / (4 * Math.PI * transmissivity);
        }
        return drawdowns;
    }

    /** The exponential integral E1: its series up to 1, and its continued fraction beyond. */
    static double wellFunction(double u) {
        if (u <= 1) {
            double sum = -EULER - StrictMath.log(u);
            double term = -1;
            for (int n = 1; n <= 20; n++) {
                term *= -u / n;
                sum += term / n;
            }
            return sum;
        }
        double tail = 0;
        for (int n = 100; n >= 1; n--) {
            tail = n * n / (u + 2 * n + 1 - tail);
        }
        return StrictMath.exp(-u) / (u + 1 - tail);
    }
}
