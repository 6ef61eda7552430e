/** Validates a study, tests its model's derivatives, and estimates what a run costs. */
@NullMarked
package dev.tacit.commands.check;

import org.jspecify.annotations.NullMarked;
