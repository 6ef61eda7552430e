/** The No-U-Turn kernel. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.mcmc.nuts;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
