/** What the models that run outside the JVM share. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
@Version("0.1.0")
package dev.tacit.model.external;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
