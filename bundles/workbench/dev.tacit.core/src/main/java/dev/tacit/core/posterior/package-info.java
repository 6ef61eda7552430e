/** Stage 3: model, prior and noise put together as the target F, with its derivatives. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.core.posterior;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
