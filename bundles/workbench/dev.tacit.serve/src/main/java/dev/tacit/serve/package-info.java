/** Offers a study's model to other tools over UM-Bridge 1.0. */
@NullMarked
package dev.tacit.serve;

import org.jspecify.annotations.NullMarked;
