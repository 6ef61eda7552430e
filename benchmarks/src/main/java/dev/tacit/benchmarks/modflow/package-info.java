/** What the MODFLOW benchmarks share. */
@NullMarked
package dev.tacit.benchmarks.modflow;

import org.jspecify.annotations.NullMarked;
