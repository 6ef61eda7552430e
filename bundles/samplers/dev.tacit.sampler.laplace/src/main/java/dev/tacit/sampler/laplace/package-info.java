/** The Laplace approximation as a sampler. */
@NullMarked
package dev.tacit.sampler.laplace;

import org.jspecify.annotations.NullMarked;
