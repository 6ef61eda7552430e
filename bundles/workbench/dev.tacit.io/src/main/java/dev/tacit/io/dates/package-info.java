/** Dates as people write them in a table. */
@NullMarked
package dev.tacit.io.dates;

import org.jspecify.annotations.NullMarked;
