/** Tests of the assembled product. */
@NullMarked
package dev.tacit.itests;

import org.jspecify.annotations.NullMarked;
