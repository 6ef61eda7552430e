/** What the native engine's equations are written on: the unknowns, their links, the scales, and the form of a term. */
@NullMarked
package dev.tacit.model.modflow.network;

import org.jspecify.annotations.NullMarked;
