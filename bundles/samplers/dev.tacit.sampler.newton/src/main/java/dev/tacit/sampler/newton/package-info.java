/** Stochastic Newton, with the local Hessian or that at the MAP. */
@NullMarked
package dev.tacit.sampler.newton;

import org.jspecify.annotations.NullMarked;
