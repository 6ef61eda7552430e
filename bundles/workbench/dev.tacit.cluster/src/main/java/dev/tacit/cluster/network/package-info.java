/** Addresses, keys and the Ignite node that every member of a grid runs. */
@NullMarked
package dev.tacit.cluster.network;

import org.jspecify.annotations.NullMarked;
