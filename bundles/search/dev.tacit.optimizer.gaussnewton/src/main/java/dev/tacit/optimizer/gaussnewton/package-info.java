/** Gauss-Newton in a trust region, over a ladder of grids. */
@NullMarked
package dev.tacit.optimizer.gaussnewton;

import org.jspecify.annotations.NullMarked;
