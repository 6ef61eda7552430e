package dev.tacit.hessian;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/**
 * The full Hessian by central differences. They are taken in z = G^(1/2) (theta - mu), with G the Gauss-Newton Hessian,
 * because there the posterior is about as wide in every direction and one step suits them all.
 */
@Component(property = Provider.NAME + "=finite-difference")
public final class FiniteDifferenceHessian implements Hessian {
    static final Setting<Double> STEP = Setting.positive("hessian_step")
            .optional()
            .help("The step of the differences, in posterior standard deviations. By default 0.001 for a model with an"
                    + " adjoint, and 0.05 for one without.");

    @Override
    public String description() {
        return "The full Hessian, by differences of gradients or, without an adjoint, of values";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(STEP);
    }

    @Override
    public Precision at(Target target, Optimum optimum, Settings settings, Context context) {
        Spectrum gaussNewton = GaussNewtonHessian.spectrum(target, optimum);
        Mode frame = new Mode(optimum.point().theta(), optimum.point().value(), gaussNewton.repaired());
        double step = settings.find(STEP).orElse(target.hasGradient() ? 0.001 : 0.05);
        for (double h : new double[] {step, step / 10}) {
            double[][] whitened = target.hasGradient() ? ofGradients(target, frame, h) : ofValues(target, frame, h);
            if (Spectrum.finite(whitened)) {
                double[][] hessian = rootTimes(frame, rootTimes(frame, whitened));
                return HessianRepair.of(Spectrum.of(hessian), "finite-difference", context);
            }
        }
        context.warn(
                "The model fails next to the MAP, so the gauss-newton Hessian replaces the finite-difference one.");
        return HessianRepair.of(gaussNewton, "gauss-newton", context);
    }

    /** Takes 2m gradients. A row that needs a failed point is NaN. */
    private static double[][] ofGradients(Target target, Mode frame, double h) {
        int m = target.dimension();
        List<Evaluation> points = target.gradients(bothWays(frame, h, axes(m)));
        double[][] rows = new double[m][];
        for (int i = 0; i < m; i++) {
            Evaluation ahead = points.get(2 * i);
            Evaluation behind = points.get(2 * i + 1);
            double scale = ahead.failed() || behind.failed() ? Double.NaN : 1 / (2 * h);
            double[] change = Vectors.plus(ahead.gradient(), -1, behind.gradient());
            rows[i] = Vectors.scaled(scale, frame.precision().inverseRoot(change));
        }
        return rows;
    }

    /** Takes m (m + 1) values. The curvature along e_i + e_j is H_ii + 2 H_ij + H_jj. */
    private static double[][] ofValues(Target target, Mode frame, double h) {
        int m = target.dimension();
        List<double[]> axes = axes(m);
        double[] diagonal = along(target, frame, h, axes);
        double[][] rows = new double[m][m];
        for (int i = 0; i < m; i++) {
            double[] axis = axes.get(i);
            List<double[]> pairs = axes.subList(0, i).stream()
                    .map(other -> Vectors.plus(axis, 1, other))
                    .toList();
            double[] mixed = along(target, frame, h, pairs);
            rows[i][i] = diagonal[i];
            for (int j = 0; j < i; j++) {
                rows[i][j] = (mixed[j] - diagonal[i] - diagonal[j]) / 2;
                rows[j][i] = rows[i][j];
            }
        }
        return rows;
    }

    private static double[] along(Target target, Mode frame, double h, List<double[]> directions) {
        List<Evaluation> points = directions.isEmpty() ? List.of() : target.values(bothWays(frame, h, directions));
        return IntStream.range(0, directions.size())
                .mapToDouble(
                        k -> points.get(2 * k).value() + points.get(2 * k + 1).value())
                .map(sum -> (sum - 2 * frame.objective()) / (h * h))
                .toArray();
    }

    private static List<double[]> axes(int m) {
        return IntStream.range(0, m).mapToObj(i -> Vectors.unit(m, i)).toList();
    }

    private static double[][] bothWays(Mode frame, double h, List<double[]> directions) {
        return directions.stream()
                .flatMap(z -> Stream.of(Vectors.scaled(h, z), Vectors.scaled(-h, z)))
                .map(frame::at)
                .toArray(double[][]::new);
    }

    /** (G^(1/2) M)'. Done twice, it takes a Hessian in z to one in theta. */
    private static double[][] rootTimes(Mode frame, double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .mapToObj(j -> Arrays.stream(matrix).mapToDouble(row -> row[j]).toArray())
                .map(frame.precision()::root)
                .toArray(double[][]::new);
    }
}
