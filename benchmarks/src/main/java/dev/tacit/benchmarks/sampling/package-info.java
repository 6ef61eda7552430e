/** What each sampler pays for its answer. */
@NullMarked
package dev.tacit.benchmarks.sampling;

import org.jspecify.annotations.NullMarked;
