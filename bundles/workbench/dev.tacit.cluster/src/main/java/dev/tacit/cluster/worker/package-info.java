/** A worker, and the messages that it answers. */
@NullMarked
package dev.tacit.cluster.worker;

import org.jspecify.annotations.NullMarked;
