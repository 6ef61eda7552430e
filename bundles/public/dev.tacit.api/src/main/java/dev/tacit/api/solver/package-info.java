/** Linear solvers for diffusion on a structured grid. */
@Export
@NullMarked
@Version("1.0.0")
package dev.tacit.api.solver;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
