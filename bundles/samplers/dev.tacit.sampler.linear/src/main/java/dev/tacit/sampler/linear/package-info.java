/** The linear map. */
@NullMarked
package dev.tacit.sampler.linear;

import org.jspecify.annotations.NullMarked;
