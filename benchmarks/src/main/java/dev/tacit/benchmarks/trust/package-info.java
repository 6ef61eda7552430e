/** Generated problems with known answers, on which verdicts are judged. */
@NullMarked
package dev.tacit.benchmarks.trust;

import org.jspecify.annotations.NullMarked;
