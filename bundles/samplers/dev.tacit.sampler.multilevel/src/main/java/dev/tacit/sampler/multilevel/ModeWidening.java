package dev.tacit.sampler.multilevel;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.sampling.LaplaceDensity;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gives each mode a twin that is wider in the directions that the data inform. The linear map's rare large weights lie
 * there, and in the long runs that coarse levels allow, one of them would set the error of a mean. The twin makes no
 * weight larger by more than a factor of 1 / (1 - SHARE).
 */
final class ModeWidening {
    private static final double SHARE = 0.3;
    /** The variance added to an informed direction, as a multiple of its own. */
    private static final double ADDED = 1.25;
    /** With more informed directions than this, each gets less, so that the twin still overlaps the posterior. */
    private static final double DIRECTIONS = 6;

    private ModeWidening() {}

    /** The job with its modes in order, then their twins in the same order. */
    static SamplingJob of(SamplingJob job) {
        List<Mode> modes = Stream.concat(
                        job.modes().stream().map(mode -> part(mode, 1 - SHARE, mode.precision())),
                        job.modes().stream().map(mode -> part(mode, SHARE, wider(mode.precision()))))
                .toList();
        return new SamplingJob(job.target(), modes, job.settings(), job.randomness(), job.context());
    }

    /** A Gaussian of this precision, with a share of the mode's mass. */
    private static Mode part(Mode mode, double share, Precision precision) {
        return new Mode(mode.theta(), -mode.logMass() - Math.log(share) - precision.logDeterminant() / 2, precision);
    }

    private static Precision wider(Precision precision) {
        double informed = Arrays.stream(precision.eigenvalues())
                .map(ModeWidening::informed)
                .map(x -> x * x)
                .sum();
        double added = ADDED * Math.sqrt(DIRECTIONS / Math.max(informed, DIRECTIONS));
        return LaplaceDensity.withEigenvalues(precision, value -> value / (1 + added * informed(value)));
    }

    /** 0 where the precision is the prior's, and 1 where it differs from that by a factor of 2 or more. */
    private static double informed(double eigenvalue) {
        return Math.min(1, Math.max(eigenvalue, 1 / eigenvalue) - 1);
    }
}
