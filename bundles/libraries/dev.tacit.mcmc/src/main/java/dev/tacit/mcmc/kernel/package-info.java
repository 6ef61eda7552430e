/** Transitions that leave the target unchanged, and the states that they move. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.mcmc.kernel;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
