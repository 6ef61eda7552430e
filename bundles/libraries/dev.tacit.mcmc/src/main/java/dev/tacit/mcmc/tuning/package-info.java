/** What warm-up fits: the step size and the metric. */
@Export(attribute = {"tacit=internal", "mandatory:=tacit"})
@NullMarked
package dev.tacit.mcmc.tuning;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
