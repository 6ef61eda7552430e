/** A PEST case as the model: templates, commands and instructions. */
@NullMarked
package dev.tacit.model.pest;

import org.jspecify.annotations.NullMarked;
