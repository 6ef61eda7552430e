package dev.tacit.testkit;

import org.osgi.annotation.versioning.ConsumerType;

/** The model behind a {@link MemoryTarget}, as a function of theta. */
@ConsumerType
@FunctionalInterface
public interface Forward {
    /** One value for each observation, then any forecasts. A value that is not finite fails the point. */
    double[] outputs(double[] theta);

    /** One row for each output. By central differences, unless overridden. */
    default double[][] jacobian(double[] theta) {
        double step = 0x1p-17;
        double[][] rows = new double[outputs(theta).length][theta.length];
        double[] moved = theta.clone();
        for (int j = 0; j < theta.length; j++) {
            moved[j] = theta[j] + step;
            double[] above = outputs(moved).clone();
            moved[j] = theta[j] - step;
            double[] below = outputs(moved);
            for (int i = 0; i < rows.length; i++) {
                rows[i][j] = (above[i] - below[i]) / (2 * step);
            }
            moved[j] = theta[j];
        }
        return rows;
    }
}
