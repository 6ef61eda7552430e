package dev.tacit.hessian;

import dev.tacit.api.Context;
import dev.tacit.api.inference.Precision;
import dev.tacit.spectral.Spectrum;
import java.util.Arrays;
import java.util.Locale;

/** Makes a Hessian positive definite, and tells the user if that changed it. */
final class HessianRepair {
    private HessianRepair() {}

    static Precision of(Spectrum spectrum, String name, Context context) {
        if (spectrum.defects() > 0) {
            context.warn(String.format(
                    Locale.ROOT,
                    "The %s Hessian is not positive definite in %d of %d directions (least eigenvalue %.3g), and was"
                            + " repaired. The Laplace sds and evidence are in doubt; weights and chains correct for it.",
                    name,
                    spectrum.defects(),
                    spectrum.dimension(),
                    Arrays.stream(spectrum.values()).min().orElseThrow()));
        }
        return spectrum.repaired();
    }
}
