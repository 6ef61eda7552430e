/** Symmetric matrices as eigenpairs. Private to Tacit's own bundles. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.spectral;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
