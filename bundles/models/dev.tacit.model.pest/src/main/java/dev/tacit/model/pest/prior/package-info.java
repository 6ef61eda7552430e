/** A PEST case's prior, from its bounds, a covariance or an ensemble. */
@NullMarked
package dev.tacit.model.pest.prior;

import org.jspecify.annotations.NullMarked;
