package dev.tacit.api.inference;

import dev.tacit.api.Provider;
import org.osgi.annotation.versioning.ConsumerType;

/** The service behind {@code [sampler] type}. */
@ConsumerType
public interface Sampler extends Provider {
    /** Sets up a run, and spends no solves: those belong in {@link Sampling#next}. */
    Sampling start(SamplingJob job);
}
