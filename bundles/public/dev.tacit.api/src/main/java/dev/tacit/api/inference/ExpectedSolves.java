package dev.tacit.api.inference;

import java.util.Optional;

/**
 * About what a sampler spends once the search is done, in fine solves.
 *
 * @param preparation before the first draw
 * @param perEffectiveDraw for each unit of the effective sample size. 0 where the preparation is all that it spends
 * @param delegate the sampler that is expected to do the work, if it is handed on
 */
public record ExpectedSolves(double preparation, double perEffectiveDraw, Optional<String> delegate) {
    /** The linear map's, on a mildly nonlinear problem. */
    public static final ExpectedSolves USUAL = new ExpectedSolves(0, 2, Optional.empty());
}
