/** Makes a synthetic truth and noisy readings of it. */
@NullMarked
package dev.tacit.commands.simulate;

import org.jspecify.annotations.NullMarked;
