package dev.tacit.model.modflow.network;

import dev.tacit.model.modflow.request.Probe;

/** A package, read once for all points. Any thread may use it. */
public interface PackageEquations {
    BalanceTerm at(double[] scales);

    /** For a probe that names this package. */
    default FlowGauge gauge(Probe probe) {
        throw new NativeRefusal("a reading of " + probe);
    }
}
