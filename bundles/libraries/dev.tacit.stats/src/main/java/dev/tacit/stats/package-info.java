/** Summaries of draws, their Monte Carlo errors, and whether to trust them. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.stats;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
