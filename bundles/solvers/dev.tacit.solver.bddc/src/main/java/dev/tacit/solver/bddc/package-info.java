/** Balancing domain decomposition by constraints (Dohrmann, 2003), with corners and edge averages. */
@NullMarked
package dev.tacit.solver.bddc;

import org.jspecify.annotations.NullMarked;
