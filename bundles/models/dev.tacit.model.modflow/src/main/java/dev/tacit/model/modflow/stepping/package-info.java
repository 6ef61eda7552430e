/** The native engine: Newton's method through the time steps, and the adjoint and tangent sweeps. */
@NullMarked
package dev.tacit.model.modflow.stepping;

import org.jspecify.annotations.NullMarked;
