package dev.tacit.sampler.learned;

import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.ModeMixture;
import dev.tacit.stats.Resampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Particles from prior x likelihood^beta under an emulator. Moving them costs no model run. */
final class ParticleCloud {
    /** A move goes this share of the way between two other particles, or more. Short ones keep to a bent ridge. */
    private static final double SHORTEST = 0.01;

    private static final double LONGEST = 1.3;
    private static final int MOST_STAGES = 60;

    private final Emulator emulator;
    private final RandomGenerator random;
    private double[][] thetas;
    private double[] misfits;
    private double beta;

    /** From the prior. */
    ParticleCloud(Emulator emulator, int count, RandomGenerator random) {
        this.emulator = emulator;
        this.random = random;
        this.thetas = Stream.generate(() -> Vectors.gaussian(emulator.target().dimension(), random))
                .limit(count)
                .toArray(double[][]::new);
        this.misfits = misfits(emulator, thetas);
    }

    private ParticleCloud(ParticleCloud other, int stride, double beta) {
        int[] kept = IntStream.iterate(0, i -> i < other.thetas.length, i -> i + stride)
                .toArray();
        this.emulator = other.emulator;
        this.random = other.random;
        this.thetas = Arrays.stream(kept).mapToObj(i -> other.thetas[i]).toArray(double[][]::new);
        this.misfits = Arrays.stream(kept).mapToDouble(i -> other.misfits[i]).toArray();
        this.beta = beta;
    }

    /** Every so many of these particles, spread out under a lower beta. They stay in the valleys that they are in. */
    ParticleCloud warmed(int stride, double lower) {
        ParticleCloud copy = new ParticleCloud(this, stride, lower);
        for (int move = 0; move < 4; move++) {
            copy.mix();
        }
        return copy;
    }

    /** Cools to the limit, and gives the particles of each stage that it leaves. */
    List<double[][]> temper(double limit) {
        List<double[][]> stages = new ArrayList<>();
        while (beta < limit) {
            stages.add(thetas());
            cool(limit, stages.size() >= MOST_STAGES);
            mix();
        }
        return stages;
    }

    /** Enough moves to part the copies that a resampling has made. */
    void mix() {
        for (int move = 0; move < 3 + thetas[0].length / 2; move++) {
            stir();
        }
    }

    /** F less the prior's part. */
    static double[] misfits(Emulator emulator, double[][] thetas) {
        double[] values = emulator.at(thetas);
        Arrays.setAll(values, i -> Math.min(1e300, values[i] - Vectors.dot(thetas[i], thetas[i]) / 2));
        return values;
    }

    static double logDensity(double[] theta, double misfit, double beta) {
        return -Vectors.dot(theta, theta) / 2 - beta * misfit;
    }

    double[][] thetas() {
        return thetas.clone();
    }

    /** Raises beta towards the limit, as far as leaves half the particles effective, and resamples. */
    private void cool(double limit, boolean atOnce) {
        double step = limit - beta;
        // Misfits span hundreds of orders of magnitude, so the step is bisected in its logarithm.
        if (!atOnce && !isGentle(step)) {
            double low = -700;
            double high = Math.log(step);
            for (int i = 0; i < 13; i++) {
                double middle = (low + high) / 2;
                boolean gentle = isGentle(Math.exp(middle));
                low = gentle ? middle : low;
                high = gentle ? high : middle;
            }
            step = Math.exp(high);
        }
        double[] shares = Logs.shares(Vectors.scaled(-step, misfits));
        beta = step >= limit - beta ? limit : beta + step;
        int[] picked = Resampling.inOrder(shares, shares.length, random);
        double[][] oldThetas = thetas;
        double[] oldMisfits = misfits;
        thetas = Arrays.stream(picked).mapToObj(j -> oldThetas[j]).toArray(double[][]::new);
        misfits = Arrays.stream(picked).mapToDouble(j -> oldMisfits[j]).toArray();
    }

    /** Metropolis steps along the difference of two particles (ter Braak 2006), which follow the cloud's own shape. */
    private void stir() {
        double[][] proposed = new double[thetas.length][];
        for (int i = 0; i < proposed.length; i++) {
            double length = SHORTEST * Math.pow(LONGEST / SHORTEST, Math.sqrt(random.nextDouble()));
            double[] span =
                    Vectors.plus(thetas[random.nextInt(thetas.length)], -1, thetas[random.nextInt(thetas.length)]);
            proposed[i] = Vectors.plus(thetas[i], length, span);
        }
        accept(proposed, theta -> 0);
    }

    /** Independent proposals, by which particles reach another mode in its right share. */
    void jump(ModeMixture proposal, int times) {
        double[][] proposed = new double[thetas.length][];
        // Most particles stay where they are, and the mixture is dear to evaluate.
        Map<double[], Double> known = new IdentityHashMap<>();
        for (int jump = 0; jump < times; jump++) {
            Arrays.setAll(proposed, i -> proposal.draw(random));
            accept(
                    proposed,
                    theta -> known.computeIfAbsent(theta, at -> proposal.at(at).logDensity()));
        }
    }

    private void accept(double[][] proposed, ToDoubleFunction<double[]> logProposal) {
        double[] reached = misfits(emulator, proposed);
        for (int i = 0; i < proposed.length; i++) {
            double gain = logDensity(proposed[i], reached[i], beta) - logDensity(thetas[i], misfits[i], beta);
            if (Math.log(random.nextDouble())
                    < gain + logProposal.applyAsDouble(thetas[i]) - logProposal.applyAsDouble(proposed[i])) {
                thetas[i] = proposed[i];
                misfits[i] = reached[i];
            }
        }
    }

    private boolean isGentle(double step) {
        double[] shares = Logs.shares(Vectors.scaled(-step, misfits));
        return Vectors.dot(shares, shares) * shares.length <= 2;
    }
}
