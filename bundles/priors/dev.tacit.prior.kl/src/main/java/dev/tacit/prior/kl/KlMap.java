package dev.tacit.prior.kl;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.Rectangle;
import dev.tacit.dense.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** field = mean + sd times the sum of sqrt(lambda_k) theta_k e_k, at the points of one field. */
final class KlMap implements PriorMap {
    private final List<Expansion.Term> modes;
    private final double[] amplitudes;
    private final double[] mean;
    private final int columns;
    private final int rows;
    private final Synthesis synthesis;

    KlMap(Expansion expansion, Rectangle domain, double sd, Field field, double[] mean) {
        this.modes = expansion.modes();
        this.amplitudes = Arrays.stream(expansion.eigenvalues())
                .map(lambda -> sd * Math.sqrt(lambda))
                .toArray();
        this.mean = mean;
        int inX = functions(Expansion.Term::a);
        int inY = functions(Expansion.Term::b);
        columns = Matrix.padded(inX);
        rows = Matrix.padded(inY);
        synthesis = Synthesis.of(
                field,
                point -> expansion.x().at((field.x(point) - domain.x0()) / domain.width(), inX),
                point -> expansion.y().at((field.y(point) - domain.y0()) / domain.height(), inY),
                columns,
                rows);
    }

    private int functions(Function<Expansion.Term, int[]> indices) {
        return 1
                + modes.stream()
                        .map(indices)
                        .distinct()
                        .flatMapToInt(Arrays::stream)
                        .max()
                        .orElseThrow();
    }

    @Override
    public double[] apply(double[] theta) {
        return plus(mean, theta);
    }

    @Override
    public double[] tangent(double[] theta, double[] direction) {
        return plus(new double[mean.length], direction);
    }

    @Override
    public double[] adjoint(double[] theta, double[] weights) {
        double[] coefficients = synthesis.project(weights).entries();
        double[] gradient = new double[amplitudes.length];
        for (int k = 0; k < gradient.length; k++) {
            Expansion.Term mode = modes.get(k);
            double sum = 0;
            for (int n = 0; n < mode.a().length; n++) {
                sum += mode.weights()[n] * coefficients[mode.b()[n] * columns + mode.a()[n]];
            }
            gradient[k] = amplitudes[k] * sum;
        }
        return gradient;
    }

    private double[] plus(double[] start, double[] theta) {
        double[] coefficients = new double[columns * rows];
        for (int k = 0; k < amplitudes.length; k++) {
            Expansion.Term mode = modes.get(k);
            double amplitude = amplitudes[k] * theta[k];
            for (int n = 0; n < mode.a().length; n++) {
                coefficients[mode.b()[n] * columns + mode.a()[n]] += amplitude * mode.weights()[n];
            }
        }
        return synthesis.plus(start, new Matrix(rows, columns, coefficients));
    }
}
