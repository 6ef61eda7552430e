package dev.tacit.noise.normal;

import dev.tacit.api.model.Parameter;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Readings;
import dev.tacit.api.noise.Whitening;
import dev.tacit.likelihood.IndependentNoise;
import dev.tacit.likelihood.NoiseLevels;
import dev.tacit.likelihood.NormalShape;
import dev.tacit.math.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Independent normal noise on exact readings, whose levels are integrated out in closed form. */
record NormalNoise(double[] values, double[] stated, NoiseLevels levels) implements Noise {
    private static final NormalShape SHAPE = new NormalShape();

    /** Limits have no closed form. */
    static Noise of(Readings readings) {
        return readings.bounds().stream().allMatch(Readings.Bound.EXACT::equals)
                ? new NormalNoise(readings.values(), readings.sd(), new NoiseLevels(readings))
                : new IndependentNoise(SHAPE, readings);
    }

    @Override
    public double misfit(double[] predictions) {
        return levels.misfit(squares(predictions));
    }

    @Override
    public double logNormaliser() {
        return levels.logNormaliser(stated);
    }

    @Override
    public Whitening whitening(double[] predictions) {
        return Whitening.diagonal(Vectors.plus(predictions, -1, values), sd(predictions));
    }

    @Override
    public double[] sd(double[] predictions) {
        return levels.estimated() ? levels.applied(estimate(predictions), stated) : stated;
    }

    @Override
    public Optional<double[]> scores(double[] predictions) {
        return Optional.of(Vectors.scaled(-1, whitening(predictions).residuals()));
    }

    /** At the stated level. */
    @Override
    public double[] simulate(double[] predictions, RandomGenerator random) {
        return SHAPE.around(predictions, stated, random);
    }

    @Override
    public Optional<double[]> replicate(double[] predictions, double[] parameters, RandomGenerator random) {
        return Optional.of(SHAPE.around(predictions, levels.applied(parameters, stated), random));
    }

    @Override
    public Optional<double[]> logDensities(double[] predictions, double[] parameters) {
        double[] sd = levels.applied(parameters, stated);
        double[] densities = new double[sd.length];
        for (int i = 0; i < sd.length; i++) {
            densities[i] = SHAPE.logDensity((predictions[i] - values[i]) / sd[i], sd[i]);
        }
        return Optional.of(densities);
    }

    @Override
    public boolean isDiagonal() {
        return true;
    }

    @Override
    public List<Parameter> parameters() {
        return levels.parameters();
    }

    @Override
    public double[] estimate(double[] predictions) {
        double[] squares = squares(predictions);
        return IntStream.range(0, parameters().size())
                .mapToDouble(pool -> Math.sqrt(levels.variance(pool, squares[pool])))
                .toArray();
    }

    @Override
    public double[] draw(double[] predictions, RandomGenerator random) {
        return levels.draw(squares(predictions), random);
    }

    private double[] squares(double[] predictions) {
        double[] sums = new double[levels.pools()];
        for (int i = 0; i < values.length; i++) {
            double residual = (predictions[i] - values[i]) / stated[i];
            sums[levels.poolOf(i)] += residual * residual;
        }
        return sums;
    }
}
