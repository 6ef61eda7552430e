package dev.tacit.sampler.learned;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gaussians that follow a cloud of particles. The cloud is halved again and again, and the cuts that pay are kept. */
final class ParticleClusters {
    /** A cut is tried across this many of the longest axes, since a ridge may be straight along the longest. */
    private static final int AXES = 3;

    /** A Gaussian, with its share of the whole as its weight. */
    record Cluster(Mode gaussian, double share) {}

    private record Cover(List<Cluster> clusters, double logLikelihood) {}

    private record Halves(double[][] below, double[][] above) {
        static Halves along(double[] axis, double[][] particles) {
            double cut = cut(Vectors.times(particles, axis));
            return new Halves(
                    Arrays.stream(particles)
                            .filter(particle -> Vectors.dot(particle, axis) < cut)
                            .toArray(double[][]::new),
                    Arrays.stream(particles)
                            .filter(particle -> Vectors.dot(particle, axis) >= cut)
                            .toArray(double[][]::new));
        }

        double logLikelihood() {
            return Stream.of(below, above)
                    .mapToDouble(half -> half.length
                            * (Math.log(half.length)
                                    + gaussian(half).precision().logDeterminant() / 2))
                    .sum();
        }
    }

    private ParticleClusters() {}

    /** At most 2^depth of them. */
    static List<Cluster> of(double[][] particles, int depth) {
        return cover(particles, particles.length, depth).clusters();
    }

    /** The mean and covariance. Particles that coincide in some direction are given a little width there. */
    static Mode gaussian(double[][] particles) {
        int m = particles[0].length;
        double[] mean = new double[m];
        for (double[] particle : particles) {
            Vectors.add(mean, 1.0 / particles.length, particle);
        }
        double[][] covariance = new double[m][m];
        for (double[] particle : particles) {
            double[] offset = Vectors.plus(particle, -1, mean);
            for (int k = 0; k < m; k++) {
                Vectors.add(covariance[k], offset[k] / particles.length, offset);
            }
        }
        Spectrum spectrum = Spectrum.of(covariance);
        double least = 1e-15 * spectrum.values()[0] + 1e-26;
        double[] precisions = Arrays.stream(spectrum.values())
                .map(variance -> 1 / Math.max(variance, least))
                .toArray();
        return new Mode(mean, 0, new Precision(m, precisions, spectrum.vectors()));
    }

    /** By the Bayesian information criterion, judged from the leaves up: the first cut of a ring pays only with the next. */
    private static Cover cover(double[][] particles, int all, int depth) {
        int n = particles.length;
        int m = particles[0].length;
        Mode gaussian = gaussian(particles);
        double share = (double) n / all;
        double penalty = (m + 1) * (m + 2) / 4.0 * Math.log(n);
        Cover whole = new Cover(
                List.of(new Cluster(gaussian, share)),
                n * (Math.log(share) + gaussian.precision().logDeterminant() / 2) - penalty);
        if (depth == 0) {
            return whole;
        }
        Optional<Halves> halves = Arrays.stream(gaussian.precision().eigenvectors())
                .limit(AXES)
                .map(axis -> Halves.along(axis, particles))
                .filter(cut -> Math.min(distinct(cut.below()), distinct(cut.above())) >= 3 * m + 5)
                .max(Comparator.comparingDouble(Halves::logLikelihood));
        if (halves.isEmpty()) {
            return whole;
        }
        Cover first = cover(halves.get().below(), all, depth - 1);
        Cover second = cover(halves.get().above(), all, depth - 1);
        double split = first.logLikelihood() + second.logLikelihood();
        return split > whole.logLikelihood()
                ? new Cover(
                        Stream.concat(first.clusters().stream(), second.clusters().stream())
                                .toList(),
                        split)
                : whole;
    }

    /** Midway between two means, which puts it in the gap where there is one. */
    private static double cut(double[] positions) {
        double cut = Arrays.stream(positions).average().orElseThrow();
        for (int iteration = 0; iteration < 4; iteration++) {
            double at = cut;
            cut = (Arrays.stream(positions).filter(x -> x < at).average().orElse(at)
                            + Arrays.stream(positions)
                                    .filter(x -> x >= at)
                                    .average()
                                    .orElse(at))
                    / 2;
        }
        return cut;
    }

    /** Resampled copies share an array. */
    private static long distinct(double[][] particles) {
        return Arrays.stream(particles).distinct().count();
    }
}
