package dev.tacit.report.digest;

import dev.tacit.store.data.ProblemRecord;

/** The rising map from one component of theta to the user's units, from its stored values. Empty is the identity. */
public record ParameterTransform(double[] values) {
    private static final double EDGE = -ProblemRecord.node(0, ProblemRecord.NODES);
    private static final int POINTS = 120;
    private static final double COARSE = 0.1;

    /** A density, ready to draw. */
    public record Curve(double[] x, double[] y) {}

    public static ParameterTransform of(ProblemRecord problem, int k) {
        return new ParameterTransform(problem.transform(k));
    }

    /** The prior's lower bound, where it has one. */
    public double least() {
        return bounded(0, 1) ? values[0] : Double.NEGATIVE_INFINITY;
    }

    public double greatest() {
        return bounded(values.length - 1, values.length - 2) ? values[values.length - 1] : Double.POSITIVE_INFINITY;
    }

    /** The density, from {@code low} to {@code high} in the user's units, of a theta that is N(mean, sd^2). */
    public Curve density(double mean, double sd, double low, double high) {
        double from = Math.max(mean - 5 * sd, inverse(low));
        double to = Math.min(mean + 5 * sd, inverse(high));
        Curve curve = new Curve(new double[from < to ? POINTS : 0], new double[from < to ? POINTS : 0]);
        for (int i = 0; i < curve.x.length; i++) {
            double theta = from + (to - from) * i / (POINTS - 1);
            double z = (theta - mean) / sd;
            curve.x[i] = at(theta);
            curve.y[i] = Math.exp(-z * z / 2) / (Math.sqrt(2 * Math.PI) * sd * slope(theta));
        }
        return curve;
    }

    /** The normal score that gives this value. It is theta itself unless the prior correlates the scalar with others. */
    public double score(double theta, double value) {
        return Math.abs(at(theta) - value) <= 1e-2 * slope(theta) ? theta : inverse(value);
    }

    public double slope(double theta) {
        return (at(theta + 1e-3) - at(theta - 1e-3)) / 2e-3;
    }

    /** By the cubic through the four nearest values. */
    public double at(double theta) {
        if (values.length == 0) {
            return theta;
        }
        double step = 2 * EDGE / (values.length - 1);
        int i = Math.max(1, Math.min(values.length - 3, (int) Math.floor((theta + EDGE) / step)));
        double t = (theta - ProblemRecord.node(i, values.length)) / step;
        // No cubic follows a log-normal through values so far apart, but one follows its logarithm.
        return step > COARSE && values[0] > 0
                ? Math.exp(cubic(
                        Math.log(values[i - 1]),
                        Math.log(values[i]),
                        Math.log(values[i + 1]),
                        Math.log(values[i + 2]),
                        t))
                : cubic(values[i - 1], values[i], values[i + 1], values[i + 2], t);
    }

    /** Through values at t = -1, 0, 1 and 2. */
    private static double cubic(double before, double here, double next, double after, double t) {
        return here
                + t
                        * (-(before - here) * (t - 1) * (t - 2) / 6
                                - (next - here) * (t + 1) * (t - 2) / 2
                                + (after - here) * (t * t - 1) / 6);
    }

    /** The normal score of a value under the prior. */
    public double inverse(double value) {
        if (values.length == 0) {
            return value;
        }
        // Far outside the stored range the cubic need not rise, unless the map is straight.
        double reach = least() > Double.NEGATIVE_INFINITY || greatest() < Double.POSITIVE_INFINITY ? EDGE : 1e3;
        double below = -reach;
        double above = reach;
        for (int i = 0; i < 50; i++) {
            double middle = (below + above) / 2;
            below = at(middle) < value ? middle : below;
            above = at(middle) < value ? above : middle;
        }
        return below;
    }

    /** A map that flattens towards an end is closing in on a bound. */
    private boolean bounded(int end, int inner) {
        int middle = values.length / 2;
        return values.length > 0 && Math.abs(values[end] - values[inner]) < 0.9 * (values[middle + 1] - values[middle]);
    }
}
