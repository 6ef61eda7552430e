/** Stage 4: the starts, the modes that they reach, and the Hessians there. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.core.search;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
