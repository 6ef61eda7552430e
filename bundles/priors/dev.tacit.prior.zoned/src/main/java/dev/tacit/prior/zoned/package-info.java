/** A field that is constant in each of its zones, with an independent Gaussian value in each. */
@NullMarked
package dev.tacit.prior.zoned;

import org.jspecify.annotations.NullMarked;
