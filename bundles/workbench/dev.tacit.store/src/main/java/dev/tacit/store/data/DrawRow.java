package dev.tacit.store.data;

import java.nio.ByteBuffer;

/**
 * A stored draw. {@link ProblemRecord} names the columns of {@code values}.
 *
 * @param objective F, which is +infinity where the model failed and NaN where it was not run
 * @param negative whether the weight is -exp(logWeight)
 * @param group the chain or replicate
 * @param statistics one for each of {@link Progress#statistics}. None in a run of format 1
 * @param predictions one for each reading, or none where the model was not run or {@link PredictionThinning} drops them
 */
public record DrawRow(
        double[] values,
        double objective,
        double logWeight,
        boolean negative,
        int group,
        double[] statistics,
        double[] predictions) {
    private static final double[] NONE = {};

    /** A row of format 1. */
    public DrawRow(double[] values, double objective, double logWeight, boolean negative, int group) {
        this(values, objective, logWeight, negative, group, NONE, NONE);
    }

    public DrawRow with(double[] ofSampler, double[] ofModel) {
        return new DrawRow(values, objective, logWeight, negative, group, ofSampler, ofModel);
    }

    public static int bytes(int columns) {
        return Double.BYTES * (columns + 2) + Integer.BYTES + 1;
    }

    public static DrawRow read(ByteBuffer in, int columns) {
        double[] values = new double[columns];
        in.asDoubleBuffer().get(values);
        in.position(in.position() + Double.BYTES * columns);
        return new DrawRow(values, in.getDouble(), in.getDouble(), in.get() != 0, in.getInt());
    }

    public void write(ByteBuffer out) {
        out.asDoubleBuffer().put(values);
        out.position(out.position() + Double.BYTES * values.length)
                .putDouble(objective)
                .putDouble(logWeight)
                .put((byte) (negative ? 1 : 0))
                .putInt(group);
    }

    public boolean failed() {
        return objective == Double.POSITIVE_INFINITY;
    }
}
