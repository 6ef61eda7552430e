package dev.tacit.hessian;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.Basis;
import dev.tacit.spectral.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * The Gauss-Newton Hessian I + A in the few directions that the data inform. Block Lanczos grows a basis until A maps it
 * into itself. Random probes then test the rest, since the mean of |A w|^2 is the sum of the squared eigenvalues left
 * out, and whatever they find starts the next block.
 */
@Component(property = Provider.NAME + "=low-rank")
public final class LowRankHessian implements Hessian {
    static final Setting<Double> TOLERANCE = Setting.positive("hessian_tolerance")
            .orElse(0.01)
            .help("Leave out directions in which the data add less than about this share to the prior's precision.");
    static final Setting<Integer> RANK =
            Setting.integer("hessian_rank", 1, 100_000).orElse(1000).help("The most directions to keep.");

    private static final int PROBES = 8;

    @Override
    public String description() {
        return "Gauss-Newton in the directions that the data inform, for thousands of parameters";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(TOLERANCE, RANK);
    }

    @Override
    public Precision at(Target target, Optimum optimum, Settings settings, Context context) {
        double tolerance = settings.get(TOLERANCE);
        int rank = settings.get(RANK);
        double[] mu = optimum.point().theta();
        RandomGenerator random = new SplittableRandom(1);
        Basis basis = new Basis(mu.length);
        List<double[]> images = new ArrayList<>();
        // The last directions found are the least exact, so the search goes a little past the rank.
        while (basis.size() < Math.min(mu.length, rank + PROBES)) {
            double[][] probes = Stream.generate(() -> basis.outside(Vectors.gaussian(mu.length, random)))
                    .limit(PROBES)
                    .toArray(double[][]::new);
            widen(basis, probes, times(target, mu, probes), tolerance);
            if (basis.size() == images.size()) {
                break;
            }
            while (basis.size() > images.size()) {
                double[][] block = basis.from(images.size());
                double[][] products = times(target, mu, block);
                images.addAll(List.of(products));
                if (basis.size() < rank + PROBES) {
                    widen(basis, block, products, tolerance);
                }
            }
        }
        Spectrum found = Spectrum.within(basis, images);
        if (found.values().length <= rank) {
            return HessianRepair.of(found, "low-rank", context);
        }
        if (found.values()[rank] - 1 > tolerance) {
            context.warn("The data inform more than the " + rank + " directions that the low-rank Hessian keeps, so"
                    + " the Laplace sds are too wide. Raise sampler.hessian_rank.");
        }
        Spectrum kept =
                new Spectrum(mu.length, Arrays.copyOf(found.values(), rank), Arrays.copyOf(found.vectors(), rank));
        return HessianRepair.of(kept, "low-rank", context);
    }

    /** Adds A v = H v - v for each direction v. */
    private static void widen(Basis basis, double[][] directions, double[][] products, double tolerance) {
        for (int k = 0; k < directions.length; k++) {
            basis.include(Vectors.plus(products[k], -1, directions[k]), tolerance);
        }
    }

    private static double[][] times(Target target, double[] mu, double[][] directions) {
        double[][] products = target.hessianTimes(mu, directions);
        if (!Spectrum.finite(products)) {
            throw new StopException(
                    "The model's derivatives fail at the MAP. Try sampler.hessian = \"bfgs\", which needs no more runs.");
        }
        return products;
    }
}
