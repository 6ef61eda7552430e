/** An iterative ensemble smoother: randomised maximum likelihood with a regressed Jacobian. */
@NullMarked
package dev.tacit.sampler.ensemble;

import org.jspecify.annotations.NullMarked;
