package dev.tacit.core.audit;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Target;
import dev.tacit.api.noise.Whitening;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * F near a point as a quadratic, with one component of theta held. Its differences span a fair part of the posterior's
 * width, so a model that rounds its outputs does not spoil them.
 */
record LocalQuadratic(Evaluation point, double[] gradient, double[][] hessian) {
    /** In sds of a component, with the others held. */
    private static final double STEP = 0.3;

    /** In prior sds. Log-normal priors are commonly curved over ten times this. */
    private static final double LONGEST_STEP = 0.03;

    static int cost(Target target) {
        int m = target.dimension();
        return target.hasResiduals() ? m : m * (m + 3) / 2;
    }

    /**
     * Empty where the model fails nearby.
     *
     * @param stiffness about the diagonal of the Hessian
     */
    static Optional<LocalQuadratic> at(Target target, Evaluation point, double[] stiffness) {
        double[] steps = Arrays.stream(stiffness)
                .map(value -> Math.min(LONGEST_STEP, STEP / Math.sqrt(Math.max(1, value))))
                .toArray();
        int m = steps.length;
        List<double[]> near = new ArrayList<>();
        for (int j = 0; j < m; j++) {
            near.add(Vectors.nudged(point.theta(), j, steps[j]));
        }
        for (int j = 0; j < m && !target.hasResiduals(); j++) {
            near.add(Vectors.nudged(point.theta(), j, -steps[j]));
            for (int i = 0; i < j; i++) {
                near.add(Vectors.nudged(near.get(j), i, steps[i]));
            }
        }
        List<Evaluation> runs = target.values(near.toArray(double[][]::new));
        if (runs.stream().anyMatch(Evaluation::failed)) {
            return Optional.empty();
        }
        return Optional.of(
                        target.hasResiduals()
                                ? gaussNewton(target, point, runs, steps)
                                : differenced(point, runs, steps))
                .filter(fit -> Spectrum.finite(fit.hessian));
    }

    /** theta + J' r and I + J' J. */
    private static LocalQuadratic gaussNewton(Target target, Evaluation point, List<Evaluation> runs, double[] steps) {
        Whitening whitening = target.whitening(point.outputs());
        double[][] columns = new double[steps.length][];
        Arrays.setAll(
                columns,
                j -> Vectors.scaled(
                        1 / steps[j], whitening.times(Vectors.plus(runs.get(j).outputs(), -1, point.outputs()))));
        double[][] hessian = new double[steps.length][];
        Arrays.setAll(hessian, j -> Vectors.nudged(Vectors.times(columns, columns[j]), j, 1));
        return new LocalQuadratic(
                point, Vectors.plus(point.theta(), 1, Vectors.times(columns, whitening.residuals())), hessian);
    }

    private static LocalQuadratic differenced(Evaluation point, List<Evaluation> runs, double[] steps) {
        int m = steps.length;
        double[] rises =
                runs.stream().mapToDouble(run -> run.value() - point.value()).toArray();
        double[] gradient = new double[m];
        double[][] hessian = new double[m][m];
        int next = m;
        for (int j = 0; j < m; j++) {
            double back = rises[next++];
            gradient[j] = (rises[j] - back) / (2 * steps[j]);
            hessian[j][j] = (rises[j] + back) / (steps[j] * steps[j]);
            for (int i = 0; i < j; i++) {
                hessian[i][j] = (rises[next++] - rises[i] - rises[j]) / (steps[i] * steps[j]);
                hessian[j][i] = hessian[i][j];
            }
        }
        return new LocalQuadratic(point, gradient, hessian);
    }

    double[] stiffness() {
        return IntStream.range(0, hessian.length)
                .mapToDouble(j -> hessian[j][j])
                .toArray();
    }

    /** The lowest point with component k as it is here. */
    Floor floor(int k) {
        double[][] others = new double[hessian.length][];
        Arrays.setAll(others, j -> j == k ? Vectors.unit(hessian.length, k) : without(k, hessian[j]));
        Spectrum spectrum = Spectrum.of(others);
        // No direction is taken to be wider than the prior.
        double[] values = Arrays.stream(spectrum.values())
                .map(value -> Math.max(1, Math.abs(value)))
                .toArray();
        Precision precision = new Precision(others.length, values, spectrum.vectors());
        double[] step = without(k, Vectors.scaled(-1, precision.solve(without(k, gradient))));
        double[] heading = Vectors.scaled(-1, precision.solve(without(k, hessian[k])));
        heading[k] = 1;
        double fall = -Vectors.dot(gradient, step) / 2;
        return new Floor(
                Vectors.plus(point.theta(), 1, step), point.value() - fall, precision.logDeterminant(), heading);
    }

    private static double[] without(int k, double[] vector) {
        return Vectors.nudged(vector, k, -vector[k]);
    }

    /**
     * A point on the floor of a valley of F.
     *
     * @param logDeterminant that of the Hessian in the components that are free
     * @param heading how the point moves with the component that is held
     */
    record Floor(double[] theta, double objective, double logDeterminant, double[] heading) {
        /** Laplace's estimate of the mass for each unit of the held component (Tierney and Kadane, 1986). */
        double logDensity() {
            return -objective - (logDeterminant + Math.log(2 * Math.PI)) / 2;
        }
    }
}
