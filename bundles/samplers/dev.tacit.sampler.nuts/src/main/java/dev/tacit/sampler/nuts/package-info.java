/** The No-U-Turn sampler. */
@NullMarked
package dev.tacit.sampler.nuts;

import org.jspecify.annotations.NullMarked;
