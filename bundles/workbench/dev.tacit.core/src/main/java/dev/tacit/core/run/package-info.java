/** Stage 5: samples into a run folder, resumes it, and sums it up. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.core.run;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
