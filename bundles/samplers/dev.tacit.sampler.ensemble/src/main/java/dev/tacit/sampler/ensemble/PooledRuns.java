package dev.tacit.sampler.ensemble;

import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The matrix A whose rows are the runs that a regression reads: each iteration's points about their own mean, with older
 * iterations weighted down. It is formed a panel at a time, and never whole.
 *
 * @param iterations the points of each, oldest first
 */
record PooledRuns(List<double[][]> iterations) {
    private static final double DECAY = 0.5;

    int runs() {
        return iterations.stream().mapToInt(points -> points.length).sum();
    }

    /** Each iteration's mean takes one. */
    int freedom() {
        return runs() - iterations.size();
    }

    int columns() {
        return iterations.get(0)[0].length;
    }

    double[][] whole() {
        return stacked(points -> points);
    }

    double[][] panel(int from) {
        return stacked(points -> Matrices.panel(points, from));
    }

    private double[][] stacked(UnaryOperator<double[][]> part) {
        List<double[]> rows = new ArrayList<>();
        for (int t = 0; t < iterations.size(); t++) {
            double weight = StrictMath.pow(DECAY, iterations.size() - 1 - t);
            rows.addAll(Arrays.asList(Matrices.centred(part.apply(iterations.get(t)), weight)));
        }
        return rows.toArray(double[][]::new);
    }

    /** A A'. */
    double[][] gram() {
        double[][] gram = new double[runs()][runs()];
        for (int from = 0; from < columns(); from += Matrices.PANEL) {
            double[][] panel = panel(from);
            Matrices.addInner(gram, panel, panel);
        }
        return gram;
    }

    /** Column j. */
    double[] column(int j) {
        double[][] alone = stacked(points ->
                Arrays.stream(points).map(row -> new double[] {row[j]}).toArray(double[][]::new));
        return Vectors.transposed(alone)[0];
    }

    /** H A L, where the diagonal L is 1 but for the parameters that have an emphasis. */
    double[][] combine(double[][] h, Map<Integer, Double> emphasis) {
        double[][] rows = new double[h.length][columns()];
        for (int from = 0; from < columns(); from += Matrices.PANEL) {
            Matrices.place(Matrices.times(h, panel(from)), rows, from);
        }
        emphasis.forEach((j, factor) -> Arrays.stream(rows).forEach(row -> row[j] *= factor));
        return rows;
    }
}
