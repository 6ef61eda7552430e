/** Checksummed blocks, and what their payloads are made of. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.store.codec;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
