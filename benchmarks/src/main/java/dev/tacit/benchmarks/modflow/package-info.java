/** The MODFLOW benchmarks, and the models that they run. */
@NullMarked
package dev.tacit.benchmarks.modflow;

import org.jspecify.annotations.NullMarked;
