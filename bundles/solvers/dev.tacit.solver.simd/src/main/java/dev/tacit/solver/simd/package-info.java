/** The direct solver's kernels on the Vector API. */
@NullMarked
package dev.tacit.solver.simd;

import org.jspecify.annotations.NullMarked;
