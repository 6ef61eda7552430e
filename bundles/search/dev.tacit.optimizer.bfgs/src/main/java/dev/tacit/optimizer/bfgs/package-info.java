/** BFGS over a ladder of grids. */
@NullMarked
package dev.tacit.optimizer.bfgs;

import org.jspecify.annotations.NullMarked;
