/** Removing a folder with all that it holds. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.files;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
