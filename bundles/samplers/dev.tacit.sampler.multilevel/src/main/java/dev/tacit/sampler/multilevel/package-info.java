/** The linear map on coarse levels, made exact for the finest by random corrections. */
@NullMarked
package dev.tacit.sampler.multilevel;

import org.jspecify.annotations.NullMarked;
