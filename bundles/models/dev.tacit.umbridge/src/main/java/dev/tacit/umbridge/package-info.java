/** A model behind a server that speaks UM-Bridge 1.0, which is JSON over HTTP. */
@NullMarked
package dev.tacit.umbridge;

import org.jspecify.annotations.NullMarked;
