/** Independent normal and log-normal noise. */
@NullMarked
package dev.tacit.noise.normal;

import org.jspecify.annotations.NullMarked;
