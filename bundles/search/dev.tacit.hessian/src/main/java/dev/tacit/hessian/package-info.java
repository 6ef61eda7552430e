/** The Hessian of F at the MAP, four ways. */
@NullMarked
package dev.tacit.hessian;

import org.jspecify.annotations.NullMarked;
