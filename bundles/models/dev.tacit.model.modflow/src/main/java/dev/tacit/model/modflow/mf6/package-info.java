/** The engine that runs the real program, on a rewritten copy of the simulation. */
@NullMarked
package dev.tacit.model.modflow.mf6;

import org.jspecify.annotations.NullMarked;
