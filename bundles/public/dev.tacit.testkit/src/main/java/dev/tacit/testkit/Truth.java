package dev.tacit.testkit;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * The exact posterior of the quantities of a {@link Problem}: its parameters, then its forecast.
 *
 * @param logMeanWeight the log of the integral of exp(-F) / (2 pi)^(m/2)
 */
public record Truth(double[] mean, double[][] covariance, double[] skewness, double logMeanWeight) {
    /** The midpoint rule's cell. Cell edges fall on its multiples, so a model may jump there. */
    private static final double CELL = 0.04;

    private static final int CELLS = 300;

    /** The parameters, then the last output. */
    public static double[] quantities(Evaluation point) {
        double[] values = Arrays.copyOf(point.theta(), point.theta().length + 1);
        double[] outputs = point.outputs();
        values[values.length - 1] = outputs.length == 0 ? Double.NaN : outputs[outputs.length - 1];
        return values;
    }

    public double sd(int quantity) {
        return Math.sqrt(covariance[quantity][quantity]);
    }

    /** Conditions a Gaussian in the space of the data, which shares no step with a sampler's Hessian. */
    static Truth ofLinear(SimpleMatrix rows, double[] observed, double[] sd) {
        int m = rows.getNumCols();
        SimpleMatrix seen = rows.rows(0, observed.length);
        SimpleMatrix noise = SimpleMatrix.diag(sd).elementPower(2);
        SimpleMatrix spread = seen.mult(seen.transpose()).plus(noise);
        SimpleMatrix z = new SimpleMatrix(observed);
        SimpleMatrix gain = seen.transpose().mult(spread.invert());
        SimpleMatrix wanted = SimpleMatrix.identity(m).concatRows(rows.getRow(observed.length));
        SimpleMatrix covariance = SimpleMatrix.identity(m).minus(gain.mult(seen));
        return new Truth(
                wanted.mult(gain).mult(z).getDDRM().data,
                wanted.mult(covariance).mult(wanted.transpose()).toArray2(),
                new double[m + 1],
                -(z.dot(spread.solve(z)) + Math.log(spread.determinant() / noise.determinant())) / 2);
    }

    /** For two parameters, over the square of six prior standard deviations. */
    static Truth byQuadrature(Target target) {
        double[][] grid = new double[CELLS * CELLS][];
        Arrays.setAll(grid, n -> new double[] {midpoint(n / CELLS), midpoint(n % CELLS)});
        List<Evaluation> points =
                target.values(grid).stream().filter(point -> !point.failed()).toList();
        double[] density =
                points.stream().mapToDouble(point -> Math.exp(-point.value())).toArray();
        double[][] x = points.stream().map(Truth::quantities).toArray(double[][]::new);
        double total = Arrays.stream(density).sum();
        double[] mean = new double[3];
        double[][] covariance = new double[3][3];
        double[] third = new double[3];
        for (int n = 0; n < x.length; n++) {
            for (int i = 0; i < 3; i++) {
                mean[i] += density[n] / total * x[n][i];
            }
        }
        for (int n = 0; n < x.length; n++) {
            for (int i = 0; i < 3; i++) {
                double offset = x[n][i] - mean[i];
                third[i] += density[n] / total * offset * offset * offset;
                for (int j = 0; j < 3; j++) {
                    covariance[i][j] += density[n] / total * offset * (x[n][j] - mean[j]);
                }
            }
        }
        Arrays.setAll(third, i -> third[i] / Math.pow(covariance[i][i], 1.5));
        return new Truth(mean, covariance, third, Math.log(total * CELL * CELL / (2 * Math.PI)));
    }

    private static double midpoint(int cell) {
        return (cell + 0.5 - CELLS / 2.0) * CELL;
    }
}
