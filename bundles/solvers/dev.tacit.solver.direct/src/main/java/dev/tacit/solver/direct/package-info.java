/** The direct solver in plain Java, and the automatic choice of solver. */
@NullMarked
package dev.tacit.solver.direct;

import org.jspecify.annotations.NullMarked;
