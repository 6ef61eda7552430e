/** The subspace map, for many parameters and precise readings. */
@NullMarked
package dev.tacit.sampler.subspace;

import org.jspecify.annotations.NullMarked;
