/**
 * Charts and maps as SVG. Java2D's chart libraries need installed fonts and are slow to start, and a report is written
 * after every run, often on a bare server.
 */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.plot;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
