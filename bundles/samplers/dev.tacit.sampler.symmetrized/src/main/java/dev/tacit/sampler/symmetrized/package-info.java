/** The symmetrized linear map. */
@NullMarked
package dev.tacit.sampler.symmetrized;

import org.jspecify.annotations.NullMarked;
