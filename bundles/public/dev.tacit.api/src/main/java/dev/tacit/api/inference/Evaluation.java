package dev.tacit.api.inference;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The target at one point. A failed point has the value +infinity, no outputs and a gradient of zero. */
public final class Evaluation {
    private final double[] theta;
    private final double value;
    private final double[] outputs;
    private final double @Nullable [] gradient;
    private final @Nullable String failure;

    private Evaluation(
            double[] theta, double value, double[] outputs, double @Nullable [] gradient, @Nullable String failure) {
        this.theta = theta;
        this.value = value;
        this.outputs = outputs;
        this.gradient = gradient;
        this.failure = failure;
    }

    /** A value that is not finite makes a failed point. */
    public static Evaluation of(double[] theta, double value, double[] outputs) {
        return Double.isFinite(value)
                ? new Evaluation(theta, value, outputs, null, null)
                : failed(theta, "the misfit is not finite");
    }

    public static Evaluation failed(double[] theta, String reason) {
        return new Evaluation(theta, Double.POSITIVE_INFINITY, new double[0], new double[theta.length], reason);
    }

    /** A gradient that is not finite makes a failed point. */
    public Evaluation withGradient(double[] slope) {
        if (failed()) {
            return this;
        }
        for (double component : slope) {
            if (!Double.isFinite(component)) {
                return failed(theta, "the gradient is not finite");
            }
        }
        return new Evaluation(theta, value, outputs, slope, null);
    }

    public double[] theta() {
        return theta;
    }

    /** F(theta). */
    public double value() {
        return value;
    }

    /** The model's outputs: observations, then forecasts. */
    public double[] outputs() {
        return outputs;
    }

    /** The gradient of F, where it was asked for. */
    public double[] gradient() {
        if (gradient == null) {
            throw new IllegalStateException("this point was evaluated without its gradient");
        }
        return gradient;
    }

    public boolean failed() {
        return failure != null;
    }

    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }
}
