/** Models, and the priors that feed them. */
@Export
@NullMarked
@Version("1.0.0")
package dev.tacit.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
