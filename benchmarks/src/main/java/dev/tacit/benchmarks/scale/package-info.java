/** How time and memory grow with workers, modes, readings and draws. */
@NullMarked
package dev.tacit.benchmarks.scale;

import org.jspecify.annotations.NullMarked;
