package dev.tacit.benchmarks.speed;

import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Stencil;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The baseline's system: linear triangles on the unit square, fixed on its edge. */
final class Squares {
    private Squares() {}

    static Diffusion system(int cells) {
        double s = 1.0 / 6;
        double[] lower = {s, s, 0, s};
        double[] upper = {s, 0, s, s};
        Stencil stencil = new Stencil(new double[][] {lower, upper, upper, lower, new double[4], new double[4]});
        boolean[] active = new boolean[cells * cells];
        Arrays.fill(active, true);
        boolean[] unknown = new boolean[(cells + 1) * (cells + 1)];
        for (int j = 1; j < cells; j++) {
            Arrays.fill(unknown, j * (cells + 1) + 1, j * (cells + 1) + cells, true);
        }
        return new Diffusion(cells, cells, stencil, active, unknown, new double[unknown.length]);
    }

    /** The nodes of the example's 49 readings. */
    static int[] readings(int cells) {
        return IntStream.range(0, 49)
                .map(k -> (5 + k % 7) * cells / 16 + (5 + k / 7) * cells / 16 * (cells + 1))
                .toArray();
    }

    /** exp(sin 3x cos 2y) at the nodes. */
    static double[] kappa(int cells) {
        return IntStream.range(0, (cells + 1) * (cells + 1))
                .mapToDouble(node ->
                        Math.sin(3.0 * (node % (cells + 1)) / cells) * Math.cos(2.0 * (node / (cells + 1)) / cells))
                .map(Math::exp)
                .toArray();
    }
}
