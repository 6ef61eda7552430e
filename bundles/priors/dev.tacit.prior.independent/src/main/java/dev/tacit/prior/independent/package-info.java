/** Independent priors on named scalars. */
@NullMarked
package dev.tacit.prior.independent;

import org.jspecify.annotations.NullMarked;
