/** Any program as the model: parameters go in by file, and predictions come out by file. */
@NullMarked
package dev.tacit.model.command;

import org.jspecify.annotations.NullMarked;
