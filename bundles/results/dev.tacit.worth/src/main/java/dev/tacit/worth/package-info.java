/** How much each reading narrows each forecast. {@link dev.tacit.worth.WorthAnalysis} is the entry point. */
@NullMarked
package dev.tacit.worth;

import org.jspecify.annotations.NullMarked;
