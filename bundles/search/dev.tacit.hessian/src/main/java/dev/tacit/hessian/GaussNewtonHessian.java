package dev.tacit.hessian;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Target;
import dev.tacit.spectral.Spectrum;
import org.osgi.service.component.annotations.Component;

/** H = I + Q' R^-1 Q, with Q the Jacobian of the predictions. Exact for a linear model. */
@Component(property = Provider.NAME + "=gauss-newton")
public final class GaussNewtonHessian implements Hessian {
    @Override
    public String description() {
        return "From the Jacobian of the predictions: one solve for each parameter or observation";
    }

    @Override
    public Precision at(Target target, Optimum optimum, Settings settings, Context context) {
        return HessianRepair.of(spectrum(target, optimum), "gauss-newton", context);
    }

    static Spectrum spectrum(Target target, Optimum optimum) {
        Curvature curvature =
                target.curvatures(new double[][] {optimum.point().theta()}).get(0);
        curvature.point().failure().ifPresent(reason -> {
            throw new StopException("The model's derivatives fail at the MAP: " + reason
                    + ". Try sampler.hessian = \"bfgs\", which needs no more runs.");
        });
        return Spectrum.of(curvature);
    }
}
