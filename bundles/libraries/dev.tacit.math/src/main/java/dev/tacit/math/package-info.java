/** Vectors, sums of logarithms, and numbers as people read them. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.math;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
