/** Independent normal noise. */
@NullMarked
package dev.tacit.noise.normal;

import org.jspecify.annotations.NullMarked;
