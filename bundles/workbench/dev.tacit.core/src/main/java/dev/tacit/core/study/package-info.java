/** Stage 1: a study's keys, and the providers that they name. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.core.study;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
