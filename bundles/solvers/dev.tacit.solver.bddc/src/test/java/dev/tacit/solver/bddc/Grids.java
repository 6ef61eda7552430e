package dev.tacit.solver.bddc;

import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Stencil;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Systems to solve, and their solution by plain Gaussian elimination on the band. */
final class Grids {
    private static final double T = 1.0 / 6;

    /** Linear triangles on square cells, with the coefficient at the nodes. */
    static final Stencil TRIANGLES = new Stencil(
            new double[][] {{T, T, 0, T}, {T, 0, T, T}, {T, 0, T, T}, {T, T, 0, T}, {0, 0, 0, 0}, {0, 0, 0, 0}});

    static final Stencil FIVE_POINT = new Stencil(new double[][] {{0.5}, {0.5}, {0.5}, {0.5}, {0}, {0}});

    /** Bilinear elements on cells twice as wide as high, where some conductances are negative. */
    static final Stencil NINE_POINT =
            new Stencil(new double[][] {{-T}, {-T}, {3.5 * T}, {3.5 * T}, {2.5 * T}, {2.5 * T}});

    private Grids() {}

    /** Held on the whole boundary. */
    static Diffusion square(int n, Stencil stencil) {
        boolean[] active = new boolean[n * n];
        Arrays.fill(active, true);
        boolean[] unknown = new boolean[(n + 1) * (n + 1)];
        for (int j = 1; j < n; j++) {
            Arrays.fill(unknown, j * (n + 1) + 1, j * (n + 1) + n, true);
        }
        return new Diffusion(n, n, stencil, active, unknown, new double[unknown.length]);
    }

    /** Holes anywhere, a few held nodes, no flux elsewhere, and one leak on each part that would otherwise float. */
    static Diffusion ragged(int nx, int ny, Stencil stencil, double holes, RandomGenerator random) {
        int nodes = (nx + 1) * (ny + 1);
        Diffusion system = new Diffusion(nx, ny, stencil, new boolean[nx * ny], new boolean[nodes], new double[nodes]);
        DisjointSets parts = new DisjointSets(nodes + 1);
        for (int cell = 0; cell < nx * ny; cell++) {
            system.active()[cell] = random.nextDouble() >= holes;
            for (int corner = 1; corner < 4 && system.active()[cell]; corner++) {
                parts.join(system.node(cell, 0), system.node(cell, corner));
            }
        }
        for (int node = 0; node < nodes; node++) {
            system.unknown()[node] = random.nextDouble() > 0.02;
            if (!system.unknown()[node]) {
                parts.join(node, nodes);
            }
        }
        for (int node = 0; node < nodes; node++) {
            if (parts.root(node) != parts.root(nodes) || random.nextDouble() < 0.01) {
                system.leak()[node] = 0.1 + random.nextDouble();
                parts.join(node, nodes);
            }
        }
        return system;
    }

    /** The coefficient from the indices of its node or cell. */
    static double[] kappa(Diffusion system, DoubleBinaryOperator at) {
        int extra = system.stencil().nodal() ? 1 : 0;
        int width = system.nx() + extra;
        return IntStream.range(0, width * (system.ny() + extra))
                .mapToDouble(k -> at.applyAsDouble(k % width, Math.floorDiv(k, width)))
                .toArray();
    }

    static double[] load(Diffusion system, long seed) {
        return new SplittableRandom(seed).doubles(system.nodes(), -1, 2).toArray();
    }

    /** A x, with x = 0 where it is held. */
    static double[] times(Diffusion system, double[] kappa, double[] x) {
        double[] product = new double[x.length];
        entries(system, kappa, (a, b, value) -> product[a] += value * x[b]);
        return product;
    }

    static double[] eliminate(Diffusion system, double[] kappa, double[] load) {
        int n = system.nodes();
        int band = system.nx() + 2;
        double[][] rows = new double[n][2 * band + 1];
        entries(system, kappa, (a, b, value) -> rows[a][band + b - a] += value);
        double[] x = IntStream.range(0, n)
                .mapToDouble(a -> system.unknown()[a] ? load[a] : 0)
                .toArray();
        for (int a = 0; a < n; a++) {
            for (int d = 1; d <= band && a + d < n; d++) {
                double multiple = rows[a + d][band - d] / rows[a][band];
                for (int e = 0; e <= band; e++) {
                    rows[a + d][band + e - d] -= multiple * rows[a][band + e];
                }
                x[a + d] -= multiple * x[a];
            }
        }
        for (int a = n - 1; a >= 0; a--) {
            for (int d = 1; d <= band && a + d < n; d++) {
                x[a] -= rows[a][band + d] * x[a + d];
            }
            x[a] /= rows[a][band];
        }
        return x;
    }

    private interface Entry {
        void add(int row, int column, double value);
    }

    private static void entries(Diffusion system, double[] kappa, Entry matrix) {
        Entry unknowns = (a, b, value) -> matrix.add(a, b, system.unknown()[a] && system.unknown()[b] ? value : 0);
        for (int cell = 0; cell < system.active().length; cell++) {
            for (int pair = 0; pair < Stencil.PAIRS && system.active()[cell]; pair++) {
                int a = system.node(cell, Stencil.first(pair));
                int b = system.node(cell, Stencil.second(pair));
                double conductance = system.conductance(cell, pair, kappa);
                unknowns.add(a, a, conductance);
                unknowns.add(b, b, conductance);
                unknowns.add(a, b, -conductance);
                unknowns.add(b, a, -conductance);
            }
        }
        for (int a = 0; a < system.nodes(); a++) {
            matrix.add(a, a, system.unknown()[a] ? system.leak()[a] : 1);
        }
    }
}
