package dev.tacit.testkit;

import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.JacobianProducts;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Target;
import dev.tacit.api.noise.Whitening;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ejml.simple.SimpleEVD;
import org.ejml.simple.SimpleMatrix;

/** A target over a plain function, with the prior N(0, I) and Gaussian noise. It counts solves as the workbench does. */
public final class MemoryTarget implements Target {
    private final Data data;
    private final Forward forward;
    private final boolean adjoint;
    private final double cost;
    private final List<Target> levels;

    private record Data(int dimension, double[] observed, double[] sd, DoubleAdder solves) {}

    private MemoryTarget(Data data, Forward forward, boolean adjoint, double cost, List<Target> levels) {
        this.data = data;
        this.forward = forward;
        this.adjoint = adjoint;
        this.cost = cost;
        this.levels = levels;
    }

    /** A target with an adjoint and no levels. */
    public static MemoryTarget of(int dimension, double[] observed, double[] sd, Forward forward) {
        return new MemoryTarget(new Data(dimension, observed, sd, new DoubleAdder()), forward, true, 1, List.of());
    }

    /** The same target, but it declares no adjoint, and a gradient counts as a solve for each dimension. */
    public MemoryTarget withoutAdjoint() {
        List<Target> coarser = levels.stream()
                .<Target>map(level -> ((MemoryTarget) level).withoutAdjoint())
                .toList();
        return new MemoryTarget(data, forward, false, cost, coarser);
    }

    /** The same target with one more coarse level, which is finer than those it has. */
    public MemoryTarget withLevel(double levelCost, Forward coarse) {
        Target level = new MemoryTarget(data, coarse, adjoint, levelCost, levels);
        return new MemoryTarget(
                data,
                forward,
                adjoint,
                cost,
                Stream.concat(levels.stream(), Stream.of(level)).toList());
    }

    /** The minimum that damped Gauss-Newton steps reach from the start, with the Gauss-Newton Hessian. Counts no solves. */
    public Mode mode(double... start) {
        double[] theta = start;
        for (int iteration = 0; iteration < 1000; iteration++) {
            Curvature here = curvature(theta);
            double[] step = precision(here.hessian()).solve(here.point().gradient());
            double length = 1;
            while (length > 1e-6
                    && !(value(along(theta, -length, step)).value()
                            < here.point().value())) {
                length /= 2;
            }
            if (length <= 1e-6) {
                return new Mode(theta, here.point().value(), precision(here.hessian()));
            }
            theta = along(theta, -length, step);
        }
        throw new IllegalArgumentException("Gauss-Newton steps do not settle from " + Arrays.toString(start));
    }

    @Override
    public int dimension() {
        return data.dimension();
    }

    @Override
    public List<Evaluation> values(double[][] thetas) {
        count(thetas.length);
        return Arrays.stream(thetas).map(this::value).toList();
    }

    @Override
    public List<Evaluation> gradients(double[][] thetas) {
        count(thetas.length * (adjoint ? 2 : 1 + dimension()));
        return Arrays.stream(thetas)
                .map(this::value)
                .map(point -> point.failed() ? point : sloped(point, forward.jacobian(point.theta())))
                .toList();
    }

    @Override
    public List<Curvature> curvatures(double[][] thetas) {
        count(thetas.length * (1 + (adjoint ? Math.min(dimension(), data.observed().length) : dimension())));
        return Arrays.stream(thetas).map(this::curvature).toList();
    }

    @Override
    public double[][] hessianTimes(double[] theta, double[][] directions) {
        count(1 + 2 * directions.length);
        return new SimpleMatrix(directions)
                .mult(new SimpleMatrix(curvature(theta).hessian()))
                .toArray2();
    }

    @Override
    public List<JacobianProducts> adjoints(double[][] thetas, double[][] weights) {
        return products(thetas, weights, jacobian -> jacobian);
    }

    @Override
    public List<JacobianProducts> tangents(double[][] thetas, double[][] directions) {
        return products(thetas, directions, SimpleMatrix::transpose);
    }

    @Override
    public boolean hasResiduals() {
        return true;
    }

    @Override
    public Whitening whitening(double[] outputs) {
        Whitening readings =
                Whitening.diagonal(along(Arrays.copyOf(outputs, data.sd().length), -1, data.observed()), data.sd());
        return new Whitening() {
            @Override
            public double[] residuals() {
                return readings.residuals();
            }

            @Override
            public double[] times(double[] change) {
                return readings.times(change);
            }

            @Override
            public double[] transposeTimes(double[] weights) {
                return Arrays.copyOf(readings.transposeTimes(weights), outputs.length);
            }
        };
    }

    @Override
    public boolean hasGradient() {
        return adjoint;
    }

    @Override
    public double objective(double[] theta, double[] outputs) {
        double sum = 0;
        for (double component : theta) {
            sum += component * component;
        }
        for (int i = 0; i < data.observed().length; i++) {
            double residual = (outputs[i] - data.observed()[i]) / data.sd()[i];
            sum += residual * residual;
        }
        return sum / 2;
    }

    @Override
    public List<Target> levels() {
        return levels;
    }

    @Override
    public double cost() {
        return cost;
    }

    @Override
    public double solves() {
        return data.solves().sum();
    }

    private void count(int solves) {
        data.solves().add(solves * cost);
    }

    /** Each vector, as a row, times a matrix made from the Jacobian. Without an adjoint, that is formed by differences. */
    private List<JacobianProducts> products(double[][] thetas, double[][] vectors, UnaryOperator<SimpleMatrix> factor) {
        count(thetas.length * (1 + (adjoint ? vectors.length : dimension())));
        return Arrays.stream(thetas)
                .map(this::curvature)
                .map(at -> new JacobianProducts(
                        at.point(),
                        at.point().failed() || vectors.length == 0
                                ? new double[0][]
                                : new SimpleMatrix(vectors)
                                        .mult(factor.apply(new SimpleMatrix(at.jacobian())))
                                        .toArray2()))
                .toList();
    }

    private Evaluation value(double[] theta) {
        double[] outputs = forward.outputs(theta);
        for (double output : outputs) {
            if (!Double.isFinite(output)) {
                return Evaluation.failed(theta, "the model gave " + output);
            }
        }
        return Evaluation.of(theta, objective(theta, outputs), outputs);
    }

    /** theta + Q' R^-1 (h - z). */
    private Evaluation sloped(Evaluation point, double[][] jacobian) {
        double[] gradient = point.theta();
        for (int i = 0; i < data.observed().length; i++) {
            gradient = along(gradient, (point.outputs()[i] - data.observed()[i]) / variance(i), jacobian[i]);
        }
        return point.withGradient(gradient);
    }

    private Curvature curvature(double[] theta) {
        Evaluation plain = value(theta);
        double[][] jacobian = plain.failed() ? new double[0][] : forward.jacobian(theta);
        Evaluation point = plain.failed() ? plain : sloped(plain, jacobian);
        if (point.failed()) {
            return new Curvature(point, new double[0][], new double[0][]);
        }
        double[][] hessian = new double[dimension()][dimension()];
        for (int j = 0; j < dimension(); j++) {
            hessian[j][j] = 1;
            for (int i = 0; i < data.observed().length; i++) {
                hessian[j] = along(hessian[j], jacobian[i][j] / variance(i), jacobian[i]);
            }
        }
        return new Curvature(point, jacobian, hessian);
    }

    private double variance(int observation) {
        return data.sd()[observation] * data.sd()[observation];
    }

    private static Precision precision(double[][] hessian) {
        SimpleMatrix matrix = new SimpleMatrix(hessian);
        SimpleEVD<SimpleMatrix> eigen =
                matrix.plus(matrix.transpose()).divide(2).eig();
        double[] values = new double[hessian.length];
        double[][] vectors = new double[hessian.length][];
        Arrays.setAll(values, k -> eigen.getEigenvalue(k).real);
        Arrays.setAll(
                vectors,
                k -> Objects.requireNonNull(eigen.getEigenVector(k)).transpose().toArray2()[0]);
        return new Precision(hessian.length, values, vectors);
    }

    private static double[] along(double[] from, double length, double[] direction) {
        double[] to = new double[from.length];
        for (int i = 0; i < to.length; i++) {
            to[i] = from[i] + length * direction[i];
        }
        return to;
    }
}
