/** Installs the plug-ins in the deploy folder. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.deploy;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
