package dev.tacit.noise.ar1;

import dev.tacit.api.model.Parameter;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Readings;
import dev.tacit.api.noise.Whitening;
import dev.tacit.likelihood.NoiseLevels;
import dev.tacit.likelihood.NormalShape;
import dev.tacit.likelihood.PeakQuadrature;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Normal errors whose correlation within a group is c^(time apart / median gap). With e_i an error over its sd and r_i its
 * correlation with the one before, the innovations (e_i - r_i e_prev) / sqrt(1 - r_i^2) are independent. An unknown c is
 * uniform, and is integrated out by quadrature over its logit.
 */
final class Ar1Noise implements Noise {
    /** At 1 the likelihood of equal errors would have no bound. */
    static final double MOST = 0.999999;

    /** The integrand is analytic within pi / 2 of the line, so the error is about exp(-2 pi (pi / 2) / 0.4) = 2e-11. */
    private static final double WIDEST_STEP = 0.4;

    private final double[] values;
    private final double[] stated;
    private final NoiseLevels levels;
    private final TimeLinks links;
    private final OptionalDouble given;

    Ar1Noise(Readings readings, NoiseLevels levels, TimeLinks links, OptionalDouble correlation) {
        this.values = readings.values();
        this.stated = readings.sd();
        this.levels = levels;
        this.links = links;
        this.given = correlation;
    }

    @Override
    public double misfit(double[] predictions) {
        LinkSums sums = new LinkSums(predictions);
        return given.isPresent()
                ? sums.misfit(given.getAsDouble())
                : -sums.logits().logIntegral();
    }

    @Override
    public double logNormaliser() {
        return levels.logNormaliser(stated);
    }

    /**
     * The slope is P e, with P the errors' precision averaged over the correlation and the levels. P is tridiagonal, so it
     * factors from the last reading backwards as W' W.
     */
    @Override
    public Whitening whitening(double[] predictions) {
        LinkSums sums = new LinkSums(predictions);
        PeakQuadrature rule = sums.correlations();
        int kinds = links.kinds().size();
        // The means of 1, r and r^2, each over s^2 (1 - r^2).
        double[][] means = new double[3][kinds];
        for (int j = 0; j < rule.nodes().length; j++) {
            double[] slack = slack(rule.nodes()[j]);
            double[] squares = sums.squares(slack);
            for (int k = 0; k < kinds; k++) {
                int pool = links.kinds().get(k).pool();
                double share = rule.weights()[j] / (levels.variance(pool, squares[pool]) * innovation(slack[k]));
                means[0][k] += share;
                means[1][k] += share * (1 - slack[k]);
                means[2][k] += share * (1 - slack[k]) * (1 - slack[k]);
            }
        }
        double[] own = new double[values.length];
        double[] before = new double[values.length];
        double carried = 0;
        for (int place = values.length - 1; place >= 0; place--) {
            int i = links.order()[place];
            int k = links.kindOf()[i];
            double pivot = Math.sqrt(means[0][k] + carried);
            double coupling = -means[1][k] / pivot;
            carried = Math.max(0, means[2][k] - coupling * coupling);
            own[i] = pivot / stated[i];
            before[i] = links.previous()[i] < 0 ? 0 : coupling / stated[links.previous()[i]];
        }
        return new BidiagonalWhitening(links.previous(), own, before, Vectors.plus(predictions, -1, values));
    }

    @Override
    public double[] sd(double[] predictions) {
        return levels.estimated() ? levels.applied(estimate(predictions), stated) : stated;
    }

    /** The innovations. */
    @Override
    public Optional<double[]> scores(double[] predictions) {
        return Optional.of(Vectors.scaled(-1, whitening(predictions).residuals()));
    }

    /** At the stated level. An unknown correlation is drawn from its prior. */
    @Override
    public double[] simulate(double[] predictions, RandomGenerator random) {
        return around(predictions, stated, given.orElseGet(() -> MOST * random.nextDouble()), random);
    }

    @Override
    public Optional<double[]> replicate(double[] predictions, double[] parameters, RandomGenerator random) {
        return Optional.of(around(predictions, levels.applied(parameters, stated), correlation(parameters), random));
    }

    /** With the errors' precision P, an error given the others has the variance 1 / P_ii, and is (P e)_i / P_ii off its mean. */
    @Override
    public Optional<double[]> logDensities(double[] predictions, double[] parameters) {
        double[] sd = levels.applied(parameters, stated);
        double[] slack = slack(correlation(parameters));
        double[] diagonal = new double[sd.length];
        double[] pull = new double[sd.length];
        for (int i = 0; i < sd.length; i++) {
            int before = links.previous()[i];
            double r = 1 - slack[links.kindOf()[i]];
            double precision = 1 / innovation(slack[links.kindOf()[i]]);
            double step = (predictions[i] - values[i]) / sd[i]
                    - (before < 0 ? 0 : r * (predictions[before] - values[before]) / sd[before]);
            diagonal[i] += precision;
            pull[i] += precision * step;
            if (before >= 0) {
                diagonal[before] += r * r * precision;
                pull[before] -= r * precision * step;
            }
        }
        NormalShape shape = new NormalShape();
        Arrays.setAll(pull, i -> shape.logDensity(pull[i] / Math.sqrt(diagonal[i]), sd[i] / Math.sqrt(diagonal[i])));
        return Optional.of(pull);
    }

    /** The errors are a Markov chain, so a new one depends only on the nearest known ones before and after it. */
    @Override
    public Optional<double[]> foresee(double[] predictions, double[] parameters, RandomGenerator random) {
        double[] sd = levels.applied(parameters, stated);
        double[] slack = slack(correlation(parameters));
        double[] means = new double[sd.length];
        double[] variances = new double[sd.length];
        double known = 0;
        double r = 0;
        for (int i : links.order()) {
            r *= 1 - slack[links.kindOf()[i]];
            means[i] = r * known;
            variances[i] = 1 - r * r;
            if (!Double.isNaN(values[i])) {
                known = (values[i] - predictions[i]) / sd[i];
                r = 1;
            }
        }
        double[] readings = values.clone();
        r = 0;
        for (int place = sd.length - 1; place >= 0; place--) {
            int i = links.order()[place];
            if (Double.isNaN(values[i])) {
                double gain = r * variances[i] / (r * r * variances[i] + 1 - r * r);
                double mean = means[i] + gain * (known - r * means[i]);
                double spread = Math.sqrt(variances[i] * (1 - gain * r));
                readings[i] = predictions[i] + sd[i] * (mean + spread * random.nextGaussian());
            } else {
                known = (values[i] - predictions[i]) / sd[i];
                r = 1;
            }
            r *= 1 - slack[links.kindOf()[i]];
        }
        return Optional.of(readings);
    }

    private double correlation(double[] parameters) {
        return given.orElseGet(() -> parameters[parameters.length - 1]);
    }

    private double[] around(double[] predictions, double[] sd, double correlation, RandomGenerator random) {
        double[] slack = slack(correlation);
        double[] readings = new double[values.length];
        double error = 0;
        for (int i : links.order()) {
            double own = slack[links.kindOf()[i]];
            error = (1 - own) * error + Math.sqrt(innovation(own)) * random.nextGaussian();
            readings[i] = predictions[i] + sd[i] * error;
        }
        return readings;
    }

    @Override
    public List<Parameter> parameters() {
        return given.isPresent()
                ? levels.parameters()
                : Stream.concat(levels.parameters().stream(), Stream.of(Parameter.scalar("noise_correlation", "")))
                        .toList();
    }

    /** Each s whose 1 / s^2 is the conditional mean, and the mean correlation. */
    @Override
    public double[] estimate(double[] predictions) {
        LinkSums sums = new LinkSums(predictions);
        PeakQuadrature rule = sums.correlations();
        double[] precisions = new double[levels.parameters().size()];
        for (int j = 0; j < rule.nodes().length; j++) {
            double[] squares = sums.squares(slack(rule.nodes()[j]));
            for (int pool = 0; pool < precisions.length; pool++) {
                precisions[pool] += rule.weights()[j] / levels.variance(pool, squares[pool]);
            }
        }
        return joined(
                Arrays.stream(precisions)
                        .map(precision -> 1 / Math.sqrt(precision))
                        .toArray(),
                rule.mean(c -> c));
    }

    @Override
    public double[] draw(double[] predictions, RandomGenerator random) {
        LinkSums sums = new LinkSums(predictions);
        double correlation = given.orElseGet(() -> fromLogit(sums.logits().draw(random)));
        return joined(levels.draw(sums.squares(slack(correlation)), random), correlation);
    }

    private double[] joined(double[] factors, double correlation) {
        return given.isPresent()
                ? factors
                : DoubleStream.concat(Arrays.stream(factors), DoubleStream.of(correlation))
                        .toArray();
    }

    /** 1 - r for each kind of link, which keeps its digits where r is near 1. */
    private double[] slack(double correlation) {
        double log = StrictMath.log(correlation);
        double[] slack = new double[links.kinds().size()];
        Arrays.setAll(slack, k -> -StrictMath.expm1(log * links.kinds().get(k).gap()));
        return slack;
    }

    /** 1 - r^2. */
    private static double innovation(double slack) {
        return slack * (2 - slack);
    }

    private static double fromLogit(double logit) {
        return MOST / (1 + StrictMath.exp(-logit));
    }

    /** All that the likelihood needs of some predictions, by kind of link. A step is e_i - e_prev. */
    private final class LinkSums {
        private final int kinds = links.kinds().size();
        private final int[] counts = new int[kinds];
        private final double[] steps = new double[kinds];
        private final double[] crossed = new double[kinds];
        private final double[] starts = new double[kinds];

        LinkSums(double[] predictions) {
            double last = 0;
            for (int i : links.order()) {
                double start = links.previous()[i] < 0 ? 0 : last;
                last = (predictions[i] - values[i]) / stated[i];
                int k = links.kindOf()[i];
                counts[k]++;
                steps[k] += (last - start) * (last - start);
                crossed[k] += (last - start) * start;
                starts[k] += start * start;
            }
        }

        /** Each pool's sum of squared innovations. */
        double[] squares(double[] slack) {
            double[] squares = new double[levels.pools()];
            for (int k = 0; k < kinds; k++) {
                squares[links.kinds().get(k).pool()] +=
                        (steps[k] + slack[k] * (2 * crossed[k] + slack[k] * starts[k])) / innovation(slack[k]);
            }
            return squares;
        }

        double misfit(double correlation) {
            double[] slack = slack(correlation);
            double sum = levels.misfit(squares(slack));
            for (int k = 0; k < kinds; k++) {
                sum += counts[k] * StrictMath.log(innovation(slack[k])) / 2;
            }
            return sum;
        }

        /** The uniform prior is logistic in the logit. */
        PeakQuadrature logits() {
            return PeakQuadrature.of(
                    x -> -Math.abs(x) - 2 * StrictMath.log1p(StrictMath.exp(-Math.abs(x))) - misfit(fromLogit(x)),
                    0,
                    WIDEST_STEP);
        }

        /** The correlation's posterior, as nodes and weights. */
        PeakQuadrature correlations() {
            if (given.isPresent()) {
                return new PeakQuadrature(new double[] {given.getAsDouble()}, new double[] {1}, 0);
            }
            PeakQuadrature rule = logits();
            return new PeakQuadrature(
                    Arrays.stream(rule.nodes()).map(Ar1Noise::fromLogit).toArray(), rule.weights(), rule.logIntegral());
        }
    }
}
