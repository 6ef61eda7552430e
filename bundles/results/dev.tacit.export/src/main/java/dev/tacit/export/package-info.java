/** A stored run in the formats of other programs. Draws are streamed, so their number is no limit. */
@NullMarked
package dev.tacit.export;

import org.jspecify.annotations.NullMarked;
