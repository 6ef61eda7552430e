package dev.tacit.core.evaluate;

/** The data's part of F, as a function of the model's outputs. Forecasts follow the first {@link #size} of them. */
public interface Likelihood {
    int size();

    double misfit(double[] outputs);

    /** The derivative of the misfit by each output. */
    double[] slope(double[] outputs);

    /** The Gauss-Newton weights R^-1 at these outputs, times a change of them. */
    double[] weigh(double[] outputs, double[] change);

    /** The log likelihood is this less the misfit. */
    double logNormaliser();
}
