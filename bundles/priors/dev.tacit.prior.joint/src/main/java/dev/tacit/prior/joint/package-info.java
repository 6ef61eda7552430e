/** A prior for several fields and scalars at once, put together from other providers' priors. */
@NullMarked
package dev.tacit.prior.joint;

import org.jspecify.annotations.NullMarked;
