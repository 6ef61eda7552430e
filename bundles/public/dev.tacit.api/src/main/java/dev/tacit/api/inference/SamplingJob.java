package dev.tacit.api.inference;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import java.util.List;

/**
 * What a sampler works from. The number of samples is not part of it, so that a run can be extended.
 *
 * @param modes the distinct minima found, lowest first. None for a sampler that does not {@linkplain Sampler#needs need} them
 * @param settings the study's {@code [sampler]} table
 */
public record SamplingJob(Target target, List<Mode> modes, Settings settings, Randomness randomness, Context context) {
    /** The MAP. */
    public Mode mode() {
        return modes.get(0);
    }
}
