/** Runs samplers from one MAP on an equal budget. */
@NullMarked
package dev.tacit.commands.compare;

import org.jspecify.annotations.NullMarked;
