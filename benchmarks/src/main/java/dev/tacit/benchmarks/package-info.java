/** The benchmarks of {@code benchmarks/run}, and what they share. */
@NullMarked
package dev.tacit.benchmarks;

import org.jspecify.annotations.NullMarked;
