package dev.tacit.sampler.learned;

import dev.tacit.sampler.learned.ParticleClusters.Cluster;
import dev.tacit.sampling.LaplaceDensity;
import dev.tacit.sampling.ModeMixture;
import dev.tacit.sampling.StudentDensity;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Where an emulator puts the posterior.
 *
 * @param particles from its posterior
 * @param fringes particles from warmer densities around that posterior
 * @param stages particles from the densities on the way from the prior
 * @param clusters Gaussians that follow {@code particles}
 */
record EmulatorSurvey(
        LearnedMap map,
        double[][] particles,
        List<double[][]> fringes,
        List<double[][]> stages,
        List<Cluster> clusters) {
    private static final int PARTICLES = 1000;
    private static final int DEPTH = 5;
    private static final int WARM_DEPTH = 3;
    private static final int JUMPS = 4;
    private static final int MOST_PASSES = 3;

    /** A map that needs more candidates than this has mass that the particles have not yet reached. */
    private static final int CLOSE_FIT = 24;

    /**
     * Tempers particles from the prior. Far from the runs the emulator may mislead them, so they then jump to the places
     * known already. Some are also warmed and cooled again, which takes them over a pass into the next valley.
     *
     * @param known Gaussians at the minima, and where the last emulator had its posterior
     */
    static EmulatorSurvey of(Emulator emulator, List<Cluster> known, RandomGenerator random) {
        ParticleCloud cloud = new ParticleCloud(emulator, PARTICLES, random);
        List<double[][]> stages = new ArrayList<>(cloud.temper(LearnedMap.BETAS[2]));
        List<Cluster> wide = new ArrayList<>(scaled(0.04, ParticleClusters.of(cloud.thetas(), WARM_DEPTH)));
        wide.add(new Cluster(LaplaceDensity.prior(emulator.target().dimension()), 0.02));
        stages.addAll(cloud.temper(1));
        settle(cloud, ParticleClusters.of(cloud.thetas(), DEPTH), known);

        ParticleCloud warm = cloud.warmed(2, LearnedMap.BETAS[1]);
        ParticleCloud hot = warm.warmed(1, LearnedMap.BETAS[2]);
        List<double[][]> fringes = List.of(warm.thetas(), hot.thetas());
        wide.addAll(scaled(0.1, ParticleClusters.of(warm.thetas(), WARM_DEPTH)));
        wide.addAll(scaled(0.04, ParticleClusters.of(hot.thetas(), WARM_DEPTH)));
        hot.temper(1);
        List<Cluster> others = joined(scaled(0.5, known), scaled(0.5, ParticleClusters.of(hot.thetas(), WARM_DEPTH)));
        wide.addAll(scaled(0.2, others));

        List<Cluster> clusters = ParticleClusters.of(cloud.thetas(), DEPTH);
        for (int pass = 1; ; pass++) {
            settle(cloud, clusters, joined(wide, others));
            clusters = ParticleClusters.of(cloud.thetas(), DEPTH);
            LearnedMap map = LearnedMap.of(emulator, mixture(joined(clusters, wide)), random);
            if (map.candidates() <= CLOSE_FIT || pass == MOST_PASSES) {
                return new EmulatorSurvey(map, cloud.thetas(), fringes, stages, clusters);
            }
        }
    }

    private static void settle(ParticleCloud cloud, List<Cluster> own, List<Cluster> others) {
        cloud.jump(mixture(joined(own, scaled(1, others))), JUMPS);
        cloud.mix();
    }

    /** With shares that add up to the total. */
    private static List<Cluster> scaled(double total, List<Cluster> clusters) {
        double sum = clusters.stream().mapToDouble(Cluster::share).sum();
        return clusters.stream()
                .map(cluster -> new Cluster(cluster.gaussian(), total * cluster.share() / sum))
                .toList();
    }

    private static List<Cluster> joined(List<Cluster> some, List<Cluster> others) {
        return Stream.concat(some.stream(), others.stream()).toList();
    }

    private static ModeMixture mixture(List<Cluster> clusters) {
        List<Cluster> all = scaled(1, clusters);
        return ModeMixture.of(
                all.stream().map(Cluster::gaussian).toList(),
                all.stream().mapToDouble(Cluster::share).toArray(),
                new StudentDensity(all.get(0).gaussian().theta().length));
    }
}
