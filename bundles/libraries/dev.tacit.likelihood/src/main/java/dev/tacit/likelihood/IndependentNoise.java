package dev.tacit.likelihood;

import dev.tacit.api.model.Parameter;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Readings;
import dev.tacit.api.noise.Whitening;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Independent errors of any shape. An exact reading counts by its density, and a limit by the chance of lying beyond it.
 * An estimated level s is integrated out by quadrature over u = ln s.
 */
public final class IndependentNoise implements Noise {
    /** The integrand is analytic within pi / 4 of the line, so the error is about exp(-2 pi (pi / 4) / 0.2) = 2e-11. */
    private static final double WIDEST_STEP = 0.2;

    private static final PeakQuadrature STATED = new PeakQuadrature(new double[] {0}, new double[] {1}, 0);

    private final ErrorShape shape;
    private final double[] values;
    private final double[] stated;
    private final NoiseLevels levels;

    /** 1 above a limit, -1 below one, and 0 for an exact reading. */
    private final int[] sides;

    public IndependentNoise(ErrorShape shape, Readings readings) {
        this.shape = shape;
        this.values = readings.values();
        this.stated = readings.sd();
        this.levels = new NoiseLevels(readings);
        this.sides = readings.bounds().stream()
                .mapToInt(bound -> bound == Readings.Bound.EXACT ? 0 : bound == Readings.Bound.ABOVE ? 1 : -1)
                .toArray();
        for (int pool = 0; levels.estimated() && pool < levels.pools(); pool++) {
            if (exact(pool) == 0) {
                throw readings.table()
                        .error(
                                levels.members(pool)[0],
                                "every reading" + (readings.levelPerGroup() ? " of this group" : "")
                                        + " is a limit, and limits alone cannot show a noise level. State the sd, and remove estimate_noise.");
            }
        }
    }

    @Override
    public double misfit(double[] predictions) {
        double[] errors = errors(predictions);
        double sum = 0;
        for (int pool = 0; pool < levels.pools(); pool++) {
            sum += levels.estimated()
                    ? -level(pool, errors).logIntegral()
                    : penalty(pool, errors).applyAsDouble(1);
        }
        return sum;
    }

    @Override
    public double logNormaliser() {
        return IntStream.range(0, sides.length)
                .filter(i -> sides[i] == 0)
                .mapToDouble(i -> shape.logPeak() - StrictMath.log(stated[i]))
                .sum();
    }

    /** The slope of the misfit is the mean of the slope at each level, and the weights are averaged alike. */
    @Override
    public Whitening whitening(double[] predictions) {
        double[] errors = errors(predictions);
        double[] slopes = new double[errors.length];
        double[] weights = new double[errors.length];
        for (int pool = 0; pool < levels.pools(); pool++) {
            PeakQuadrature level = level(pool, errors);
            for (int j = 0; j < level.nodes().length; j++) {
                double inverse = StrictMath.exp(-level.nodes()[j]);
                double share = level.weights()[j] * inverse;
                for (int i : levels.members(pool)) {
                    double z = errors[i] * inverse;
                    slopes[i] += share * (sides[i] == 0 ? shape.slope(z) : -sides[i] * shape.hazard(sides[i] * z));
                    weights[i] += share * inverse * (sides[i] == 0 ? shape.weight(z) : shape.limitWeight(sides[i] * z));
                }
            }
        }
        // A limit that is met by a wide margin has weight 0, which is an infinite scale.
        double[] scale = new double[errors.length];
        Arrays.setAll(scale, i -> stated[i] / Math.sqrt(weights[i]));
        Arrays.setAll(errors, i -> weights[i] > 0 ? stated[i] * slopes[i] / weights[i] : 0);
        return Whitening.diagonal(errors, scale);
    }

    @Override
    public double[] sd(double[] predictions) {
        return levels.applied(estimate(predictions), stated);
    }

    /** A limit says something of the fit only where the prediction is on its wrong side. */
    @Override
    public Optional<double[]> scores(double[] predictions) {
        double[] sd = sd(predictions);
        return Optional.of(IntStream.range(0, sd.length)
                .mapToDouble(i -> sides[i] * (predictions[i] - values[i]) > 0
                        ? Double.NaN
                        : shape.score((values[i] - predictions[i]) / sd[i]))
                .toArray());
    }

    /** At the stated level, and with no limits. */
    @Override
    public double[] simulate(double[] predictions, RandomGenerator random) {
        return shape.around(predictions, stated, random);
    }

    @Override
    public boolean isDiagonal() {
        return true;
    }

    @Override
    public List<Parameter> parameters() {
        return levels.parameters();
    }

    /** The s whose 1 / s^2 is the conditional mean. */
    @Override
    public double[] estimate(double[] predictions) {
        return eachLevel(predictions, level -> 1 / Math.sqrt(level.mean(u -> StrictMath.exp(-2 * u))));
    }

    @Override
    public double[] draw(double[] predictions, RandomGenerator random) {
        return eachLevel(predictions, level -> StrictMath.exp(level.draw(random)));
    }

    private double[] eachLevel(double[] predictions, ToDoubleFunction<PeakQuadrature> value) {
        double[] errors = errors(predictions);
        return IntStream.range(0, parameters().size())
                .mapToObj(pool -> level(pool, errors))
                .mapToDouble(value)
                .toArray();
    }

    private PeakQuadrature level(int pool, double[] errors) {
        if (!levels.estimated()) {
            return STATED;
        }
        long exact = exact(pool);
        double typical = Arrays.stream(levels.members(pool))
                        .filter(i -> sides[i] == 0)
                        .mapToDouble(i -> Math.abs(errors[i]))
                        .sum()
                / exact;
        DoubleUnaryOperator penalty = penalty(pool, errors);
        return PeakQuadrature.of(
                u -> NoiseLevels.logPrior(u) - exact * u - penalty.applyAsDouble(StrictMath.exp(-u)),
                StrictMath.log(typical + 0.1),
                WIDEST_STEP);
    }

    /** The pool's penalty as a function of 1 / s. */
    private DoubleUnaryOperator penalty(int pool, double[] errors) {
        int[] members = levels.members(pool);
        double[] exact = Arrays.stream(members)
                .filter(i -> sides[i] == 0)
                .mapToDouble(i -> errors[i])
                .toArray();
        double[] margins = Arrays.stream(members)
                .filter(i -> sides[i] != 0)
                .mapToDouble(i -> sides[i] * errors[i])
                .toArray();
        return inverse -> {
            double sum = shape.penalty(exact, inverse);
            for (double margin : margins) {
                sum -= shape.logCdf(margin * inverse);
            }
            return sum;
        };
    }

    private long exact(int pool) {
        return Arrays.stream(levels.members(pool)).filter(i -> sides[i] == 0).count();
    }

    private double[] errors(double[] predictions) {
        double[] errors = new double[values.length];
        Arrays.setAll(errors, i -> (predictions[i] - values[i]) / stated[i]);
        return errors;
    }

    @Override
    public Optional<double[]> logDensities(double[] predictions, double[] parameters) {
        double[] sd = levels.applied(parameters, stated);
        return Optional.of(IntStream.range(0, sd.length)
                .mapToDouble(i -> {
                    double z = (predictions[i] - values[i]) / sd[i];
                    return sides[i] == 0 ? shape.logDensity(z, sd[i]) : shape.logCdf(sides[i] * z);
                })
                .toArray());
    }

    @Override
    public Optional<double[]> replicate(double[] predictions, double[] parameters, RandomGenerator random) {
        return Optional.of(shape.around(predictions, levels.applied(parameters, stated), random));
    }
}
