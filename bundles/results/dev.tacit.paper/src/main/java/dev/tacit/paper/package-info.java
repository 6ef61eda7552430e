/** The commands {@code figure} and {@code tabulate}, which examples/paper needs beside the staged ones. */
@NullMarked
package dev.tacit.paper;

import org.jspecify.annotations.NullMarked;
