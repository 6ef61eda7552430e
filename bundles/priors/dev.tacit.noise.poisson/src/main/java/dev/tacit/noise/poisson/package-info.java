/** Noise on counts. */
@NullMarked
package dev.tacit.noise.poisson;

import org.jspecify.annotations.NullMarked;
