/** The run folder. docs/run-folder.md gives its format. A number that does not apply is NaN here, and null in JSON. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
@Version("0.1.0")
package dev.tacit.store;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
