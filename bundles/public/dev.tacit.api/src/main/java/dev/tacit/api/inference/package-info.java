/** Optimizers, Hessians and samplers, and the target that they work on. */
@Export
@NullMarked
@Version("1.0.0")
package dev.tacit.api.inference;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
