/** Reads studies and tables as people save them, and writes CSV that spreadsheets open safely. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.io;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
