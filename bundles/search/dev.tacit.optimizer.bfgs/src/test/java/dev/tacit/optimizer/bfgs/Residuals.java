package dev.tacit.optimizer.bfgs;

import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** F = |theta|^2 / 2 + |r|^2 / 2 for given residuals r. Solves are counted as the workbench counts them. */
final class Residuals implements Target {
    private final int dimension;
    private final UnaryOperator<double[]> residuals;
    private final Function<double[], double[][]> jacobian;
    private boolean adjoint = true;
    private List<Target> levels = List.of();
    private double cost = 1;
    private double[] solves = {0};

    Residuals(int dimension, UnaryOperator<double[]> residuals, Function<double[], double[][]> jacobian) {
        this.dimension = dimension;
        this.residuals = residuals;
        this.jacobian = jacobian;
    }

    static Residuals byDifferences(int dimension, UnaryOperator<double[]> residuals, double step) {
        Residuals target = new Residuals(dimension, residuals, theta -> {
            double[] base = residuals.apply(theta);
            double[][] rows = new double[base.length][dimension];
            for (int j = 0; j < dimension; j++) {
                double[] moved = residuals.apply(Vectors.plus(theta, step, Vectors.unit(dimension, j)));
                for (int i = 0; i < base.length; i++) {
                    rows[i][j] = (moved[i] - base[i]) / step;
                }
            }
            return rows;
        });
        target.adjoint = false;
        return target;
    }

    /** Each level costs a quarter of the next. */
    Residuals above(Residuals... coarse) {
        for (int k = 0; k < coarse.length; k++) {
            coarse[k].cost = Math.pow(4, k - coarse.length);
            coarse[k].solves = solves;
        }
        levels = List.of(coarse);
        return this;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public List<Evaluation> values(double[][] thetas) {
        solves[0] += cost * thetas.length;
        return Arrays.stream(thetas).map(this::value).toList();
    }

    @Override
    public List<Evaluation> gradients(double[][] thetas) {
        solves[0] += cost * thetas.length * (adjoint ? 2 : dimension + 1);
        return Arrays.stream(thetas).map(this::gradient).toList();
    }

    @Override
    public List<Curvature> curvatures(double[][] thetas) {
        return Arrays.stream(thetas).map(this::curvature).toList();
    }

    private Evaluation value(double[] theta) {
        double[] r = residuals.apply(theta);
        return Evaluation.of(theta, objective(theta, r), r);
    }

    private Evaluation gradient(double[] theta) {
        Evaluation point = value(theta);
        double[][] rows = jacobian.apply(theta);
        double[] gradient = theta.clone();
        for (int i = 0; i < point.outputs().length; i++) {
            Vectors.add(gradient, point.outputs()[i], rows[i]);
        }
        return point.withGradient(gradient);
    }

    private Curvature curvature(double[] theta) {
        double[][] rows = jacobian.apply(theta);
        solves[0] += cost * (1 + (adjoint ? Math.min(dimension, rows.length) : dimension));
        double[][] hessian = new double[dimension][];
        for (int j = 0; j < dimension; j++) {
            hessian[j] = Vectors.unit(dimension, j);
            for (double[] row : rows) {
                Vectors.add(hessian[j], row[j], row);
            }
        }
        return new Curvature(gradient(theta), rows, hessian);
    }

    @Override
    public double[][] hessianTimes(double[] theta, double[][] directions) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean hasGradient() {
        return adjoint;
    }

    @Override
    public double objective(double[] theta, double[] outputs) {
        return (Vectors.dot(theta, theta) + Vectors.dot(outputs, outputs)) / 2;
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
        return solves[0];
    }
}
