/** Random-walk Metropolis. */
@NullMarked
package dev.tacit.sampler.metropolis;

import org.jspecify.annotations.NullMarked;
