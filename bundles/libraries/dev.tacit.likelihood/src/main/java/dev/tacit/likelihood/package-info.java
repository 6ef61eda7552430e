/** What the noise models share: estimated levels, limits and quadrature. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.likelihood;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
