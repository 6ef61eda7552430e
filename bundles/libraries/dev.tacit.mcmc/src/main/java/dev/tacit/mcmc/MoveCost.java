package dev.tacit.mcmc;

import dev.tacit.api.inference.SamplingJob;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.nuts.NoUTurn;
import java.util.Locale;
import java.util.Optional;

/** What a kernel's work is expected to cost, in solves, for fitting a sampler to a budget. */
public record MoveCost(double point, double move) {
    /** A short trajectory has seven leapfrog steps, and warm-up's are longer. */
    private static final int TRAJECTORY = 8;

    public static MoveCost of(Kernel kernel, SamplingJob job) {
        int m = job.target().dimension();
        boolean adjoint = job.target().hasGradient();
        double point = switch (kernel.traits().need()) {
            case VALUE -> 1;
            case GRADIENT -> adjoint ? 2 : 2 * m + 1;
            case CURVATURE -> adjoint ? m + 1 : 2 * m + 1;
        };
        int points = (kernel instanceof NoUTurn ? TRAJECTORY : 1) + (job.modes().size() > 1 ? 1 : 0);
        return new MoveCost(point, point * points);
    }

    /** What to tell the user, if fewer solves are left than the least that could give a draw. */
    public static Optional<String> shortfall(double least, double left) {
        return left >= least
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "This sampler needs about %.0f solves for its first draws, and the budget leaves it %.0f, so it"
                                + " spent none: raise max_solves by at least %.0f, or max_seconds to match, or use a"
                                + " sampler with no warm-up.",
                        Math.ceil(least),
                        Math.floor(left),
                        // The workbench keeps a part of any budget for its audit.
                        Math.ceil(1.25 * (least - left)) + 1));
    }
}
