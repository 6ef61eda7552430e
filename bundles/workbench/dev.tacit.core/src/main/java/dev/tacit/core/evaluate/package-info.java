/** Stage 2: model runs as tasks, the threads or machines that do them, and their cost. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.core.evaluate;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
