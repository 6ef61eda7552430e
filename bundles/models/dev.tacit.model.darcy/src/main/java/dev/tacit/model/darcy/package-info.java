/**
 * Steady flow, -div(b K grad p) = sources, by finite elements on a structured grid.
 *
 * <p>An {@code Aquifer} is the site as the study states it, with no grid. {@code Equations} puts it on one {@code Mesh},
 * {@code Outputs} turns solutions into readings, and {@code DarcyModel} joins the two to a solver.
 */
@NullMarked
package dev.tacit.model.darcy;

import org.jspecify.annotations.NullMarked;
