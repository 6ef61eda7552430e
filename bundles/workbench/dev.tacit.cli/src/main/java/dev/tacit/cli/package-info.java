/** How a bundle adds a command. Private to Tacit's own bundles. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.cli;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
