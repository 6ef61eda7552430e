package dev.tacit.noise.poisson;

import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Whitening;
import dev.tacit.likelihood.NormalShape;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** Independent counts, each with its prediction as its mean. */
record PoissonNoise(double[] counts) implements Noise {
    /** Keeps the weight 1 / mean finite where a count of 0 is predicted exactly. */
    private static final double LEAST_MEAN = 1e-100;

    /** From here on a count's skew, 1 / sqrt(mean), is too small to see, and it is near the end of an int. */
    private static final double NEARLY_NORMAL = 1e9;

    /** Half the deviance. */
    @Override
    public double misfit(double[] predictions) {
        return IntStream.range(0, counts.length)
                .mapToDouble(i -> halfDeviance(counts[i], predictions[i]))
                .sum();
    }

    /** The log likelihood of predictions that equal the counts. */
    @Override
    public double logNormaliser() {
        return Arrays.stream(counts).map(PoissonNoise::logPeak).sum();
    }

    @Override
    public Optional<double[]> logDensities(double[] predictions, double[] parameters) {
        return Optional.of(IntStream.range(0, counts.length)
                .mapToDouble(i -> logPeak(counts[i]) - halfDeviance(counts[i], predictions[i]))
                .toArray());
    }

    private static double logPeak(double count) {
        return count > 0 ? count * StrictMath.log(count) - count - LogGamma.value(count + 1) : 0;
    }

    /** W' W is the Fisher information 1 / mean, and the slope is 1 - count / mean. */
    @Override
    public Whitening whitening(double[] predictions) {
        double[] errors = new double[counts.length];
        Arrays.setAll(errors, i -> Math.max(LEAST_MEAN, predictions[i]) - counts[i]);
        return Whitening.diagonal(errors, sd(predictions));
    }

    @Override
    public double[] sd(double[] predictions) {
        return Arrays.stream(predictions)
                .map(mean -> Math.sqrt(Math.max(LEAST_MEAN, mean)))
                .toArray();
    }

    /**
     * Randomised quantile residuals, which are normal however small the counts. The stream is fixed, so that a fit always
     * gets the same checks. Far out, where the cdf rounds to 0 or 1, the deviance residual serves.
     */
    @Override
    public Optional<double[]> scores(double[] predictions) {
        RandomGenerator random = new SplittableRandom(0);
        double[] scores = new double[counts.length];
        for (int i = 0; i < scores.length; i++) {
            double mean = Math.max(LEAST_MEAN, predictions[i]);
            double share = random.nextDouble();
            scores[i] = Math.copySign(Math.sqrt(2 * halfDeviance(counts[i], mean)), counts[i] - mean);
            if (Math.abs(scores[i]) < 6 && mean < NEARLY_NORMAL) {
                PoissonDistribution law = PoissonDistribution.of(mean);
                int count = (int) counts[i];
                scores[i] = NormalShape.quantile(
                        StrictMath.log(law.cumulativeProbability(count) - share * law.probability(count)));
            }
        }
        return Optional.of(scores);
    }

    @Override
    public double[] simulate(double[] predictions, RandomGenerator random) {
        return Arrays.stream(predictions).map(mean -> count(mean, random)).toArray();
    }

    @Override
    public boolean isDiagonal() {
        return true;
    }

    private static double count(double mean, RandomGenerator random) {
        if (!(mean > 0)) {
            return mean == 0 ? 0 : Double.NaN;
        }
        return mean < NEARLY_NORMAL
                ? PoissonDistribution.of(mean).createSampler(random::nextLong).sample()
                : Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
    }

    private static double halfDeviance(double count, double mean) {
        if (count == 0 || mean < 0) {
            return mean < 0 ? Double.POSITIVE_INFINITY : mean;
        }
        // log1p keeps the digits of a large count that is nearly met.
        double excess = (mean - count) / count;
        return count * (excess - (excess > -0.5 ? StrictMath.log1p(excess) : StrictMath.log(mean / count)));
    }
}
