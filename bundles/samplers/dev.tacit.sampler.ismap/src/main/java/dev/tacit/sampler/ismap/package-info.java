/** Independence Metropolis from the Laplace approximation. */
@NullMarked
package dev.tacit.sampler.ismap;

import org.jspecify.annotations.NullMarked;
