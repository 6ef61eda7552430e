/** Independent noise with heavy tails. */
@NullMarked
package dev.tacit.noise.student;

import org.jspecify.annotations.NullMarked;
