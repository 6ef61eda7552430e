package dev.tacit.hessian;

import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * F = theta' G theta / 2 + twist theta_0 theta_1 + theta_0^3 / 6, with the Gauss-Newton Hessian G = I + Q' Q. At 0 the
 * full Hessian is G with the twist added off the diagonal. F fails beyond {@code radius}.
 */
record Bowl(double[][] q, double twist, boolean hasGradient, double radius, AtomicInteger count) implements Target {
    Bowl(double[][] q) {
        this(q, 0, true, 1e9, new AtomicInteger());
    }

    double[] gaussNewtonTimes(double[] v) {
        double[] product = v.clone();
        Arrays.stream(q).forEach(row -> Vectors.add(product, Vectors.dot(row, v), row));
        return product;
    }

    private Evaluation at(double[] t) {
        double[] gradient = gaussNewtonTimes(t);
        double value = Vectors.dot(t, gradient) / 2 + twist * t[0] * t[1] + Math.pow(t[0], 3) / 6;
        gradient[0] += twist * t[1] + t[0] * t[0] / 2;
        gradient[1] += twist * t[0];
        return Evaluation.of(t, Vectors.norm(t) > radius ? Double.NaN : value, Vectors.times(q, t))
                .withGradient(gradient);
    }

    @Override
    public int dimension() {
        return q[0].length;
    }

    @Override
    public List<Evaluation> values(double[][] thetas) {
        count.addAndGet(thetas.length);
        return Arrays.stream(thetas).map(this::at).toList();
    }

    @Override
    public List<Evaluation> gradients(double[][] thetas) {
        count.addAndGet(thetas.length);
        return values(thetas);
    }

    @Override
    public List<Curvature> curvatures(double[][] thetas) {
        double[][] hessian = IntStream.range(0, dimension())
                .mapToObj(i -> gaussNewtonTimes(Vectors.unit(dimension(), i)))
                .toArray(double[][]::new);
        return List.of(new Curvature(at(thetas[0]), q, hessian));
    }

    @Override
    public double[][] hessianTimes(double[] theta, double[][] directions) {
        count.addAndGet(2 * directions.length);
        return Arrays.stream(directions).map(this::gaussNewtonTimes).toArray(double[][]::new);
    }

    @Override
    public double objective(double[] theta, double[] outputs) {
        return at(theta).value();
    }

    @Override
    public List<Target> levels() {
        return List.of();
    }

    @Override
    public double cost() {
        return 1;
    }

    @Override
    public double solves() {
        return count.get();
    }
}
