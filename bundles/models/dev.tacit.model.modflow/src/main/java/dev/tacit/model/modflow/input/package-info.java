/** Reads MODFLOW 6 input as the program does, with a file and a line for everything. It knows no study. */
@NullMarked
package dev.tacit.model.modflow.input;

import org.jspecify.annotations.NullMarked;
