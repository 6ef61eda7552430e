/**
 * Markov chains that advance side by side, one batch at a time. {@link dev.tacit.mcmc.ChainSampling} drives them, a
 * {@link dev.tacit.mcmc.kernel.Kernel} moves each, and a {@link dev.tacit.mcmc.kernel.Proposal} is all that a new Metropolis method needs.
 */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
@Version("0.1.0")
package dev.tacit.mcmc;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
