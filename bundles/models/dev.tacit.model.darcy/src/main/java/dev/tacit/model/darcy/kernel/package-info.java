/** The model's hot loops, over plain arrays. */
@NullMarked
package dev.tacit.model.darcy.kernel;

import org.jspecify.annotations.NullMarked;
