/** Whether the model fits the readings. */
@NullMarked
package dev.tacit.core.fit;

import org.jspecify.annotations.NullMarked;
