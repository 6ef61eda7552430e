/** What a study asks of a simulation: multipliers on its properties, and values at cells and times. */
@NullMarked
package dev.tacit.model.modflow.request;

import org.jspecify.annotations.NullMarked;
