/** The commands on studies and runs. Each parses, calls the workbench, and prints. */
@NullMarked
package dev.tacit.commands;

import org.jspecify.annotations.NullMarked;
