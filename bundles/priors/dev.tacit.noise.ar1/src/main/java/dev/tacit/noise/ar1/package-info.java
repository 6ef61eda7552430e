/** Normal noise that is correlated in time. */
@NullMarked
package dev.tacit.noise.ar1;

import org.jspecify.annotations.NullMarked;
