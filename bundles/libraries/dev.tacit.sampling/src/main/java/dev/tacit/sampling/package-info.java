/** What every family of samplers shares: the mixture over the modes, and saved state. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.sampling;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
