/** Likelihoods: how readings scatter about predictions. */
@Export
@NullMarked
@Version("1.0.0")
package dev.tacit.api.noise;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
