/** The random map. */
@NullMarked
package dev.tacit.sampler.random;

import org.jspecify.annotations.NullMarked;
