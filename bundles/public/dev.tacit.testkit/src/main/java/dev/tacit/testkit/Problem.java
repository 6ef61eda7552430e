package dev.tacit.testkit;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.SamplingJob;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;

/**
 * A small posterior that is known exactly. Each model ends with one forecast, and has two biased coarse levels.
 *
 * @param modes its minima, lowest first
 */
public record Problem(MemoryTarget target, List<Mode> modes, Truth truth) {
    /** Three parameters and two observations, linear in them, with the posterior in closed form. */
    public static Problem linear() {
        SimpleMatrix rows = new SimpleMatrix(new double[][] {{2, 1, 0}, {0.5, -1, 1.5}, {1, 1, 1}});
        double[] observed = {1.5, -0.7};
        double[] sd = {0.9, 1.2};
        Forward forward = new Forward() {
            @Override
            public double[] outputs(double[] theta) {
                return rows.mult(new SimpleMatrix(theta)).getDDRM().data;
            }

            @Override
            public double[][] jacobian(double[] theta) {
                return rows.toArray2();
            }
        };
        return of(3, observed, sd, forward, Truth.ofLinear(rows, observed, sd), new double[3]);
    }

    /** Two parameters, skewed and curved. F rises along every ray from the MAP. */
    public static Problem curved() {
        return curvedUpTo(Double.POSITIVE_INFINITY);
    }

    /** {@link #curved}, but the model fails where theta_1 is above 0.2, which holds about a fifth of the mass. */
    public static Problem failing() {
        return curvedUpTo(0.2);
    }

    /** Two parameters, and two modes of unlike mass and shape, with a high barrier between them. */
    public static Problem twoModes() {
        Forward forward = t -> new double[] {t[0] * t[0] + 0.1 * t[0] * t[0] * t[0], t[1] + 0.5 * t[0], t[0] - t[1]};
        double[] observed = {1.5, 1.2};
        double[] sd = {0.2, 0.8};
        return planar(observed, sd, forward, new double[] {1, 0}, new double[] {-1, 0});
    }

    /** A job on this problem. */
    public SamplingJob job(Map<String, ?> settings, long seed, Context context) {
        return new SamplingJob(target, modes, Settings.of(settings), new SeededRandomness(seed), context);
    }

    /** The same problem, with a model that declares no adjoint. */
    public Problem withoutAdjoint() {
        return new Problem(target.withoutAdjoint(), modes, truth);
    }

    private static Problem curvedUpTo(double limit) {
        Forward forward = t -> new double[] {
            t[0] > limit ? Double.NaN : t[1] - 0.7 * t[0] * t[0], Math.exp(1.5 * t[0]), t[0] + t[1] * t[1] / 4
        };
        return planar(new double[] {-0.5, 0}, new double[] {1.2, 2}, forward, new double[2]);
    }

    private static Problem planar(double[] observed, double[] sd, Forward forward, double[]... starts) {
        return of(2, observed, sd, forward, Truth.byQuadrature(MemoryTarget.of(2, observed, sd, forward)), starts);
    }

    private static Problem of(
            int dimension, double[] observed, double[] sd, Forward forward, Truth truth, double[]... starts) {
        MemoryTarget target = MemoryTarget.of(dimension, observed, sd, forward)
                .withLevel(1 / 16.0, biased(forward, sd, 0.4))
                .withLevel(1 / 4.0, biased(forward, sd, 0.15));
        List<Mode> modes = Arrays.stream(starts)
                .map(target::mode)
                .sorted(Comparator.comparingDouble(Mode::objective))
                .toList();
        return new Problem(target, modes, truth);
    }

    /** The error is not linear, so that matching the value and the Jacobian at one point does not remove it. */
    private static Forward biased(Forward fine, double[] sd, double size) {
        return theta -> {
            double[] outputs = fine.outputs(theta);
            for (int i = 0; i < outputs.length; i++) {
                outputs[i] += size * (i < sd.length ? sd[i] : 1) * 2 * Math.cos(theta[i % theta.length]);
            }
            return outputs;
        };
    }
}
