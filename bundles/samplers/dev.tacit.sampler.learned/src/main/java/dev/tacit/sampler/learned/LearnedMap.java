package dev.tacit.sampler.learned;

import dev.tacit.api.inference.Target;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.ModeMixture;
import dev.tacit.sampling.StateCodec;
import dev.tacit.sampling.StudentDensity;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Independent draws from nearly the emulator's posterior, with exact weights. For each draw, L candidates come from a
 * mixture q whose density is known. One is picked in proportion to u = g / q, where g is the emulator's posterior with a
 * share of warmer densities and of q itself. Its weight is mean(u) exp(-F) / g, which is unbiased for any g and q (nested
 * importance sampling: Naesseth, Lindsten and Schon 2015). A poor emulator or mixture so costs variance, which shows.
 *
 * @param logMasses the emulator's integral at each of {@link #BETAS}
 * @param candidates L
 */
record LearnedMap(Emulator emulator, ModeMixture mixture, double[] logMasses, int candidates) {
    /** The powers of the likelihood in g. The warm ones put draws where the emulator may be wrong to see no mass. */
    static final double[] BETAS = {1, 0.3, 0.05};

    /** Their shares of g, and last that of q. Up to 13% of the draws are spent on this insurance. */
    private static final double[] SHARES = {0.87, 0.07, 0.03, 0.03};

    private static final int TRIAL_DRAWS = 3000;

    /** The scatter of mean(u) then adds about a sixteenth to R. */
    private static final int CANDIDATES_PER_R = 16;

    private static final int MOST_CANDIDATES = 512;

    /** A point to run, with all of its log weight but -F. */
    record Candidate(double[] theta, double logFactor) {}

    /** Finds the masses and L from a trial of the mixture. */
    static LearnedMap of(Emulator emulator, ModeMixture mixture, RandomGenerator random) {
        double[][] thetas = draws(mixture, TRIAL_DRAWS, random);
        double[] misfits = ParticleCloud.misfits(emulator, thetas);
        double[] logQ = Arrays.stream(thetas)
                .mapToDouble(theta -> mixture.at(theta).logDensity())
                .toArray();
        double[] logMasses = Arrays.stream(BETAS)
                .map(beta -> Logs.sum(
                                each(TRIAL_DRAWS, i -> ParticleCloud.logDensity(thetas[i], misfits[i], beta) - logQ[i]))
                        - Math.log(TRIAL_DRAWS))
                .toArray();
        LearnedMap untried = new LearnedMap(emulator, mixture, logMasses, 1);
        double[] shares = Logs.shares(each(TRIAL_DRAWS, i -> untried.logRatio(thetas[i], misfits[i], logQ[i])));
        double r = TRIAL_DRAWS * Vectors.dot(shares, shares);
        return new LearnedMap(emulator, mixture, logMasses, (int)
                Math.min(MOST_CANDIDATES, Math.ceil(CANDIDATES_PER_R * Math.max(0.25, r - 1))));
    }

    Candidate draw(RandomGenerator random) {
        double[][] thetas = draws(mixture, candidates, random);
        double[] misfits = ParticleCloud.misfits(emulator, thetas);
        double[] logQ = each(candidates, i -> mixture.at(thetas[i]).logDensity());
        double[] logU = each(candidates, i -> logRatio(thetas[i], misfits[i], logQ[i]));
        int picked = Logs.pick(Logs.shares(logU), random.nextDouble());
        return new Candidate(thetas[picked], Logs.sum(logU) - Math.log(candidates) - logU[picked] - logQ[picked]);
    }

    /** The log of the emulator's normalised posterior at each point. */
    double[] logPosterior(double[][] thetas) {
        return Arrays.stream(emulator.at(thetas))
                .map(value -> -value - logMasses[0])
                .toArray();
    }

    /** ln u. */
    private double logRatio(double[] theta, double misfit, double logQ) {
        return Logs.sum(each(
                SHARES.length,
                t -> Math.log(SHARES[t])
                        + (t < BETAS.length
                                ? ParticleCloud.logDensity(theta, misfit, BETAS[t]) - logMasses[t] - logQ
                                : 0)));
    }

    private static double[][] draws(ModeMixture mixture, int count, RandomGenerator random) {
        return Stream.generate(() -> mixture.draw(random)).limit(count).toArray(double[][]::new);
    }

    private static double[] each(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return values;
    }

    void save(DataOutput out) throws IOException {
        emulator.save(out);
        StateCodec.writeList(out, mixture.modes(), mode -> StateCodec.write(out, mode));
        StateCodec.write(out, mixture.shares());
        StateCodec.write(out, logMasses);
        out.writeInt(candidates);
    }

    static LearnedMap read(DataInput in, Target target) throws IOException {
        Emulator emulator = Emulator.read(in, target);
        ModeMixture mixture = ModeMixture.of(
                StateCodec.list(in, () -> StateCodec.mode(in)),
                StateCodec.vector(in),
                new StudentDensity(target.dimension()));
        return new LearnedMap(emulator, mixture, StateCodec.vector(in), in.readInt());
    }
}
