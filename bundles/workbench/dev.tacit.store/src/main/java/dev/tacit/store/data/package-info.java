/** The values that a run folder holds. A number that does not apply is NaN here, and null in JSON. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.store.data;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
