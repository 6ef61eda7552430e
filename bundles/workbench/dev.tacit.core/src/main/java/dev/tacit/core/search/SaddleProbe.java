package dev.tacit.core.search;

import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/** Tells a saddle from a minimum. Gauss-Newton cannot: its Hessian is positive definite at both. */
final class SaddleProbe {
    /** In standard deviations of the Gauss-Newton Laplace approximation. */
    private static final double PROBE = 0.05;

    private static final double[] STRIDES = {0.05, 0.2, 0.6, 1.5};

    private SaddleProbe() {}

    /** The points on either side of a saddle from which F falls away. None at a minimum. */
    static List<double[]> exits(Target target, Evaluation point, double roughness) {
        Curvature local = target.curvatures(new double[][] {point.theta()}).get(0);
        if (local.point().failed() || !Spectrum.finite(local.hessian())) {
            return List.of();
        }
        Spectrum frame = Spectrum.of(local.hessian());
        double[][] axes = new double[frame.dimension()][];
        Arrays.setAll(
                axes, k -> Vectors.scaled(1 / Math.sqrt(Math.max(1, Math.abs(frame.values()[k]))), frame.vectors()[k]));
        // A log density's Hessian is the true one already.
        Spectrum curvature = target.hasResiduals()
                ? Spectrum.of(curvature(target, point, axes, Math.min(1, Math.max(PROBE, 5 * Math.sqrt(roughness)))))
                : new Spectrum(axes.length, frame.values(), Vectors.identity(axes.length));
        int least = axes.length - 1;
        return curvature.values()[least] < 0
                ? downhill(target, point, Vectors.combined(curvature.vectors()[least], axes), 1e-4 + 4 * roughness)
                : List.of();
    }

    /** The true Hessian along the axes, from m (m + 3) / 2 values. Where the model fails, Gauss-Newton's stands. */
    private static double[][] curvature(Target target, Evaluation point, double[][] axes, double step) {
        List<double[]> near = new ArrayList<>();
        for (int i = 0; i < axes.length; i++) {
            double[] ahead = Vectors.plus(point.theta(), step, axes[i]);
            near.add(ahead);
            near.add(Vectors.plus(point.theta(), -step, axes[i]));
            Arrays.stream(axes, 0, i).forEach(other -> near.add(Vectors.plus(ahead, step, other)));
        }
        Iterator<Evaluation> values =
                target.values(near.toArray(double[][]::new)).iterator();
        double[][] curvature = new double[axes.length][axes.length];
        double[] rise = new double[axes.length];
        for (int i = 0; i < axes.length; i++) {
            rise[i] = values.next().value() - point.value();
            double along = (rise[i] + values.next().value() - point.value()) / (step * step);
            curvature[i][i] = Double.isFinite(along) ? along : 1;
            for (int j = 0; j < i; j++) {
                double across = (values.next().value() - point.value() - rise[i] - rise[j]) / (step * step);
                curvature[i][j] = Double.isFinite(across) ? across : 0;
                curvature[j][i] = curvature[i][j];
            }
        }
        return curvature;
    }

    /** The curvature may be noise, so F itself must fall on both sides. */
    private static List<double[]> downhill(Target target, Evaluation point, double[] direction, double fall) {
        List<double[]> exits = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            double[][] along = Arrays.stream(STRIDES)
                    .mapToObj(t -> Vectors.plus(point.theta(), sign * t, direction))
                    .toArray(double[][]::new);
            target.values(along).stream()
                    .min(Comparator.comparingDouble(Evaluation::value))
                    .filter(best -> best.value() < point.value() - fall)
                    .ifPresent(best -> exits.add(best.theta()));
        }
        return exits.size() == 2 ? exits : List.of();
    }
}
