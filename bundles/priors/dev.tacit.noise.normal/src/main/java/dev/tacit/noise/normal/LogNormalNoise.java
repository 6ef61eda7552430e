package dev.tacit.noise.normal;

import dev.tacit.api.model.Parameter;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Readings;
import dev.tacit.api.noise.Whitening;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Normal noise on the logarithms. A prediction is its reading's median. */
record LogNormalNoise(Noise ofLogs, Readings readings) implements Noise {
    private static final double FAR_BELOW = 1e-4;

    @Override
    public double misfit(double[] predictions) {
        return ofLogs.misfit(logs(predictions));
    }

    /** The density is of the readings themselves, so that the evidence compares with that of other noises. */
    @Override
    public double logNormaliser() {
        return ofLogs.logNormaliser()
                - IntStream.range(0, readings.size())
                        .filter(i -> readings.bounds().get(i) == Readings.Bound.EXACT)
                        .mapToDouble(i -> StrictMath.log(readings.values()[i]))
                        .sum();
    }

    @Override
    public Whitening whitening(double[] predictions) {
        Whitening inner = ofLogs.whitening(logs(predictions));
        double[] ones = new double[predictions.length];
        Arrays.fill(ones, 1);
        double[] weights = inner.times(ones);
        double[] residuals = inner.residuals();
        double[] medians = medians(predictions);
        double[] scale = new double[ones.length];
        double[] errors = new double[ones.length];
        Arrays.setAll(scale, i -> medians[i] / weights[i]);
        Arrays.setAll(errors, i -> weights[i] > 0 ? residuals[i] * scale[i] : 0);
        Whitening tangent = Whitening.diagonal(errors, scale);
        return new Whitening() {
            @Override
            public double[] residuals() {
                return tangent.residuals();
            }

            @Override
            public double[] times(double[] change) {
                return tangent.times(change);
            }

            @Override
            public double[] transposeTimes(double[] onResiduals) {
                return tangent.transposeTimes(onResiduals);
            }

            @Override
            public double[] between(double[] from, double[] to) {
                return inner.between(flooredLogs(from), flooredLogs(to));
            }
        };
    }

    /** Far below a "below" limit all predictions are alike, and one of nothing must not seem hundreds of sds away. */
    private double[] flooredLogs(double[] predictions) {
        double[] logs = logs(predictions);
        double[] limits = readings.values();
        Arrays.setAll(
                logs,
                i -> readings.bounds().get(i) == Readings.Bound.BELOW
                        ? Math.max(logs[i], StrictMath.log(FAR_BELOW * limits[i]))
                        : logs[i]);
        return logs;
    }

    @Override
    public double[] sd(double[] predictions) {
        double[] relative = ofLogs.sd(logs(predictions));
        double[] sd = medians(predictions);
        Arrays.setAll(sd, i -> sd[i] * relative[i]);
        return sd;
    }

    @Override
    public Optional<double[]> scores(double[] predictions) {
        return ofLogs.scores(logs(predictions));
    }

    @Override
    public double[] simulate(double[] predictions, RandomGenerator random) {
        return Arrays.stream(ofLogs.simulate(logs(predictions), random))
                .map(StrictMath::exp)
                .toArray();
    }

    @Override
    public Optional<double[]> replicate(double[] predictions, double[] parameters, RandomGenerator random) {
        return ofLogs.replicate(logs(predictions), parameters, random)
                .map(logs -> Arrays.stream(logs).map(StrictMath::exp).toArray());
    }

    @Override
    public Optional<double[]> logDensities(double[] predictions, double[] parameters) {
        return ofLogs.logDensities(logs(predictions), parameters)
                .map(inner -> IntStream.range(0, inner.length)
                        .mapToDouble(i -> inner[i]
                                - (readings.bounds().get(i) == Readings.Bound.EXACT
                                        ? StrictMath.log(readings.values()[i])
                                        : 0))
                        .toArray());
    }

    @Override
    public boolean isDiagonal() {
        return true;
    }

    @Override
    public List<Parameter> parameters() {
        return ofLogs.parameters();
    }

    @Override
    public double[] estimate(double[] predictions) {
        return ofLogs.estimate(logs(predictions));
    }

    @Override
    public double[] draw(double[] predictions, RandomGenerator random) {
        return ofLogs.draw(logs(predictions), random);
    }

    private double[] logs(double[] predictions) {
        return Arrays.stream(medians(predictions)).map(StrictMath::log).toArray();
    }

    /** A prediction of nothing, as before a plume arrives, meets any "below" limit. */
    private double[] medians(double[] predictions) {
        double[] medians = new double[predictions.length];
        Arrays.setAll(
                medians,
                i -> readings.bounds().get(i) == Readings.Bound.BELOW
                        ? Math.max(Double.MIN_NORMAL, predictions[i])
                        : predictions[i]);
        return medians;
    }
}
