/** What the benchmarks of {@code benchmarks/run} share. */
@NullMarked
package dev.tacit.benchmarks;

import org.jspecify.annotations.NullMarked;
