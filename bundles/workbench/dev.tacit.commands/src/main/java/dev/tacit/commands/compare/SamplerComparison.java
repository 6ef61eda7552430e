package dev.tacit.commands.compare;

import dev.tacit.store.data.Summary;
import java.util.List;
import java.util.Optional;

/** Samplers side by side, each run once for each seed on the same budget of solves. */
public record SamplerComparison(double budget, int seeds, List<Entry> entries) {
    /**
     * One sampler. Costs include the set-up, and are medians over the seeds. A figure that does not apply is NaN.
     *
     * @param reliable how many of the runs passed their verdict
     * @param disagreement the largest gap, in posterior sds, between a mean over its seeds and that over all samplers
     * @param problem why it could not run
     */
    public record Entry(
            String sampler,
            double samples,
            double ess,
            double solvesPerEss,
            double secondsPerEss,
            int reliable,
            double disagreement,
            List<Summary> runs,
            Optional<String> problem) {}
}
