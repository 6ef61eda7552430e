/** Starts Felix with the features, and hands the command line to the shell. */
@NullMarked
package dev.tacit.runtime;

import org.jspecify.annotations.NullMarked;
