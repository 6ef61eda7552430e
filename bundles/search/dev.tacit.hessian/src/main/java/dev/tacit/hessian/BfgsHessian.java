package dev.tacit.hessian;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Target;
import dev.tacit.spectral.Spectrum;
import org.osgi.service.component.annotations.Component;

/** The optimizer's own estimate. It is right only along the steps that the optimizer took. */
@Component(property = Provider.NAME + "=bfgs")
public final class BfgsHessian implements Hessian {
    @Override
    public String description() {
        return "The optimizer's own estimate: free, but rough";
    }

    @Override
    public Precision at(Target target, Optimum optimum, Settings settings, Context context) {
        double[][] inverse = optimum.inverseHessian()
                .orElseThrow(() -> new InputException("sampler.hessian is \"bfgs\", but the optimizer kept no estimate"
                        + " of the Hessian for this study. Use \"gauss-newton\" or \"low-rank\"."));
        return HessianRepair.of(Spectrum.of(inverse).inverse(), "bfgs", context);
    }
}
