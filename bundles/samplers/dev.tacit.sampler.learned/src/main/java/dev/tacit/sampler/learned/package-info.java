/** Implicit sampling whose map is learned from the model's runs. */
@NullMarked
package dev.tacit.sampler.learned;

import org.jspecify.annotations.NullMarked;
