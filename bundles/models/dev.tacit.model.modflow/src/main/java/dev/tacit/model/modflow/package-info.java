/** A MODFLOW 6 simulation as the model: the study's keys, and the choice of an engine. */
@NullMarked
package dev.tacit.model.modflow;

import org.jspecify.annotations.NullMarked;
