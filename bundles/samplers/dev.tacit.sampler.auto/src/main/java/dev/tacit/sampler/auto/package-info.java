/** Chooses a sampler from a pilot run of the linear map. */
@NullMarked
package dev.tacit.sampler.auto;

import org.jspecify.annotations.NullMarked;
