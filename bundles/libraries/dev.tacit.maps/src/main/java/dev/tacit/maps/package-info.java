/** What the implicit maps share. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.maps;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
