/** The solvers and the example, timed beside a native baseline. */
@NullMarked
package dev.tacit.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
