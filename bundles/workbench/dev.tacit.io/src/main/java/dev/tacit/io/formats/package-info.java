/** Tells the files of a GIS apart, and finds those that belong together. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.io.formats;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
