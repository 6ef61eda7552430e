package dev.tacit.store.data;

import java.util.List;

/**
 * What was found by looking for the posterior's mass without a sampler. It does not depend on the draws, so it is made
 * once and held against however many there are. A mass is an integral of exp(-F) / (2 pi)^(m/2), as a mode's is.
 *
 * @param allowance the solves that it was allowed
 * @param complete whether those were enough
 * @param scouts the heaviest of some points that were spread over the prior
 */
public record Audit(double allowance, boolean complete, List<Profile> profiles, List<Scout> scouts) {
    /** The log of the mass for each unit of one component of theta, at rising values of it. */
    public record Profile(int parameter, double[] theta, double[] logDensity) {}

    /** A point, and the log of the mass that it stands for. */
    public record Scout(double[] theta, double logMass) {}
}
