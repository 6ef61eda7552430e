/** What the client and the server of UM-Bridge 1.0 share: its JSON and its errors. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.umbridge.protocol;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
