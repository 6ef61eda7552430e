/** Sequential Monte Carlo from the Laplace approximation to the posterior. */
@NullMarked
package dev.tacit.sampler.smc;

import org.jspecify.annotations.NullMarked;
