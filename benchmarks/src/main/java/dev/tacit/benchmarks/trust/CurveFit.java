package dev.tacit.benchmarks.trust;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A fit of one to three parameters, small enough for quadrature.
 *
 * @param freedom that of Student's t for the errors, or infinity for normal ones
 */
record CurveFit(List<KnownPrior> priors, Curve curve, double[] x, double[] y, double sd, double freedom) {
    /** NaN where the model fails. */
    interface Curve {
        double at(double[] b, double x);
    }

    /** Readings of a truth, at evenly spread but uneven x up to {@code last}. */
    static CurveFit of(
            List<KnownPrior> priors,
            Curve curve,
            double[] truth,
            int readings,
            double last,
            double sd,
            RandomGenerator random) {
        double[] x = IntStream.range(0, readings)
                .mapToDouble(i -> last * (i + random.nextDouble(0.2, 1)) / readings)
                .toArray();
        double[] y = Arrays.stream(x)
                .map(at -> curve.at(truth, at) + sd * random.nextGaussian())
                .toArray();
        return new CurveFit(priors, curve, x, y, sd, Double.POSITIVE_INFINITY);
    }

    /** The same, with the truth drawn from the prior. */
    static CurveFit drawn(
            List<KnownPrior> priors, Curve curve, int readings, double last, double sd, RandomGenerator random) {
        double[] truth = priors.stream()
                .mapToDouble(prior -> prior.value().applyAsDouble(random.nextGaussian()))
                .toArray();
        return of(priors, curve, truth, readings, last, sd, random);
    }

    CurveFit withCurve(Curve other) {
        return new CurveFit(priors, other, x, y, sd, freedom);
    }

    CurveFit withStudentErrors(double degrees) {
        return new CurveFit(priors, curve, x, y, sd, degrees);
    }

    int dimension() {
        return priors.size();
    }

    double[] values(double[] u) {
        return IntStream.range(0, u.length)
                .mapToDouble(k -> priors.get(k).value().applyAsDouble(u[k]))
                .toArray();
    }

    /** Up to a constant. */
    double logLikelihood(double[] b) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double z = (curve.at(b, x[i]) - y[i]) / sd;
            sum -= Double.isFinite(freedom) ? (freedom + 1) / 2 * Math.log1p(z * z / freedom) : z * z / 2;
        }
        return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    }
}
