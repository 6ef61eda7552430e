/** Problems with known answers, on which verdicts and error bars are judged. */
@NullMarked
package dev.tacit.benchmarks.trust;

import org.jspecify.annotations.NullMarked;
