/** Supernodal Cholesky factorisation over a geometric nested dissection, with exchangeable kernels. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
@Version("0.1.0")
package dev.tacit.solver.frontal;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
