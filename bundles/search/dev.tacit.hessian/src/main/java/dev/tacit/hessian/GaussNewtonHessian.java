package dev.tacit.hessian;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.JacobianProducts;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Target;
import dev.tacit.spectral.Spectrum;
import dev.tacit.spectral.WhitenedJacobian;
import org.osgi.service.component.annotations.Component;

/** H = I + Q' R^-1 Q, with Q the Jacobian of the predictions. Exact for a linear model. */
@Component(property = Provider.NAME + "=gauss-newton")
public final class GaussNewtonHessian implements Hessian {
    /** Beyond this dimension the matrix is not formed. */
    private static final int LARGEST_MATRIX = 500;

    @Override
    public String description() {
        return "From the Jacobian of the predictions: one solve for each parameter or observation";
    }

    @Override
    public Precision at(Target target, Optimum optimum, Settings settings, Context context) {
        return HessianRepair.of(spectrum(target, optimum), "gauss-newton", context);
    }

    static Spectrum spectrum(Target target, Optimum optimum) {
        double[][] at = {optimum.point().theta()};
        if (target.hasResiduals() && (!target.hasGradient() || target.dimension() > LARGEST_MATRIX)) {
            JacobianProducts rows = target.jacobians(at).get(0);
            require(rows.point());
            return WhitenedJacobian.of(rows, target.whitening(rows.point().outputs()))
                    .gaussNewton();
        }
        Curvature curvature = target.curvatures(at).get(0);
        require(curvature.point());
        return Spectrum.of(curvature);
    }

    private static void require(Evaluation point) {
        point.failure().ifPresent(reason -> {
            throw new StopException("The model's derivatives fail at the MAP: " + reason
                    + ". Try sampler.hessian = \"bfgs\", which needs no more runs.");
        });
    }
}
