/** Fused multiply-adds, and products of small dense matrices on the Vector API where the JVM has it. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.dense;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
