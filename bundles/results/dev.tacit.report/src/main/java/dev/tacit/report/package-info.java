/** The report: one page that works offline, made from a run folder alone. */
@NullMarked
package dev.tacit.report;

import org.jspecify.annotations.NullMarked;
