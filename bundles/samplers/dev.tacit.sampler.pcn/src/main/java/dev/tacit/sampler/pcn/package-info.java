/** Hessian-preconditioned Crank-Nicolson chains. */
@NullMarked
package dev.tacit.sampler.pcn;

import org.jspecify.annotations.NullMarked;
