/** A Gaussian field as a sum of its Karhunen-Loeve modes, which are the same functions on every grid. */
@NullMarked
package dev.tacit.prior.kl;

import org.jspecify.annotations.NullMarked;
