/** Looks for posterior mass without a sampler, and says whether the draws cover it. */
@NullMarked
package dev.tacit.core.audit;

import org.jspecify.annotations.NullMarked;
