package dev.tacit.solver.simd;

import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Stencil;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Random systems, and their residuals straight from the definition in {@link Diffusion}. */
final class Systems {
    private static final double S = 1.0 / 6;

    static final Stencil TRIANGLES = new Stencil(
            new double[][] {{S, S, 0, S}, {S, 0, S, S}, {S, 0, S, S}, {S, S, 0, S}, {0, 0, 0, 0}, {0, 0, 0, 0}});

    private Systems() {}

    /** Linear triangles on a square with a fixed edge. */
    static Diffusion square(int cells) {
        boolean[] active = new boolean[cells * cells];
        Arrays.fill(active, true);
        boolean[] unknown = new boolean[(cells + 1) * (cells + 1)];
        for (int node = 0; node < unknown.length; node++) {
            unknown[node] = node % (cells + 1) % cells != 0 && node / (cells + 1) % cells != 0;
        }
        return new Diffusion(cells, cells, TRIANGLES, active, unknown, new double[unknown.length]);
    }

    /** Any stencil, with holes and fixed nodes. The leak keeps islands solvable. */
    static Diffusion random(int nx, int ny, RandomGenerator random) {
        double[][] weights = new double[Stencil.PAIRS][random.nextBoolean() ? 4 : 1];
        for (int pair = 0, pairs = random.nextInt(4, 7); pair < pairs; pair++) {
            weights[pair] = random.doubles(weights[pair].length, 0.1, 1).toArray();
        }
        // Links along the axes alone, with few terms, make stars.
        weights = random.nextInt(3) == 0 ? TRIANGLES.weights() : weights;
        double holes = random.nextInt(3) * 0.3;
        boolean[] active = new boolean[nx * ny];
        for (int cell = 0; cell < active.length; cell++) {
            active[cell] = random.nextDouble() >= holes;
        }
        double fixed = random.nextInt(3) * 0.3;
        boolean[] unknown = new boolean[(nx + 1) * (ny + 1)];
        for (int node = 0; node < unknown.length; node++) {
            unknown[node] = random.nextDouble() >= fixed;
        }
        double[] leak = random.doubles(unknown.length, 0.01, 1).toArray();
        return new Diffusion(nx, ny, new Stencil(weights), active, unknown, leak);
    }

    static double[][] kappas(Diffusion system, int count, RandomGenerator random) {
        return rows(count, system.stencil().nodal() ? system.nodes() : system.nx() * system.ny(), random);
    }

    static double[][] rows(int count, int length, RandomGenerator random) {
        double[][] rows = new double[count][];
        Arrays.setAll(rows, b -> random.doubles(length, 0.1, 3).toArray());
        return rows;
    }

    /** The largest error in an equation, or at a fixed node. */
    static double residual(Diffusion system, double[] kappa, double[] load, double[] solution) {
        double[] flow = new double[system.nodes()];
        for (int cell = 0; cell < system.active().length; cell++) {
            for (int pair = 0; pair < Stencil.PAIRS && system.active()[cell]; pair++) {
                int a = system.node(cell, Stencil.first(pair));
                int b = system.node(cell, Stencil.second(pair));
                double along = system.conductance(cell, pair, kappa) * (solution[a] - solution[b]);
                flow[a] += along;
                flow[b] -= along;
            }
        }
        double worst = 0;
        for (int node = 0; node < flow.length; node++) {
            double equation = flow[node] + system.leak()[node] * solution[node] - load[node];
            worst = Math.max(worst, Math.abs(system.unknown()[node] ? equation : solution[node]));
        }
        return worst;
    }
}
