/** Turns a command line, a script or typed lines into calls of commands, and their outcomes into an exit status. */
@NullMarked
package dev.tacit.shell;

import org.jspecify.annotations.NullMarked;
