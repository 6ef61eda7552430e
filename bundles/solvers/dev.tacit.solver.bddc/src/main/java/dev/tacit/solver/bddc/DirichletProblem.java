package dev.tacit.solver.bddc;

import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Stencil;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * One subdomain with values given on its interface G. Holds the factors L D L' of the interior's band matrix A_II, and
 * the Schur complement S = A_GG - A_GI A_II^-1 A_IG.
 */
final class DirichletProblem {
    /** S, in full. */
    final double[][] schur;

    /** The diagonal of A_GG, which is proportional to the coefficient beside each interface node. */
    final double[] stiffness;

    private final Subdomain subdomain;
    private final int outer;
    private final int inner;
    private final int band;

    /** L at (i, j) is entry band (i + 1) + j. The diagonal holds 1 / D. */
    private final double[] factor;

    /** The links from the interface to the interior, by rising interior node. They make A_IG. */
    private final int[] crossings;

    /** For each crossing: its interior node, its interface node and its conductance. */
    private final int[] inside;

    private final int[] outside;
    private final double[] conductances;

    DirichletProblem(Subdomain subdomain) {
        this.subdomain = subdomain;
        outer = subdomain.shared().length;
        inner = subdomain.nodes().length - outer;
        band = subdomain.band();
        factor = new double[inner * (band + 1)];
        schur = new double[outer][outer];
        stiffness = new double[outer];
        int[] ends = subdomain.ends();
        int[] order = IntStream.range(0, subdomain.links().length)
                .filter(k -> ends[2 * k] >= 0 && ends[2 * k] < outer && ends[2 * k + 1] >= outer)
                .boxed()
                .sorted(Comparator.comparingInt(k -> ends[2 * k + 1]))
                .mapToInt(k -> k)
                .toArray();
        crossings = Arrays.stream(order).map(k -> subdomain.links()[k]).toArray();
        inside = Arrays.stream(order).map(k -> ends[2 * k + 1] - outer).toArray();
        outside = Arrays.stream(order).map(k -> ends[2 * k]).toArray();
        conductances = new double[order.length];
    }

    /** Replaces all that it holds with the values for this coefficient. */
    void setUp(Diffusion system, double[] kappa) {
        Arrays.fill(factor, 0);
        for (double[] row : schur) {
            Arrays.fill(row, 0);
        }
        Arrays.setAll(conductances, c -> conductance(system, crossings[c], kappa));
        assemble(system, kappa);
        factorInterior();
        eliminateInterior();
    }

    private static double conductance(Diffusion system, int link, double[] kappa) {
        return system.conductance(link / Stencil.PAIRS, link % Stencil.PAIRS, kappa);
    }

    private int row(int i) {
        return band * (i + 1);
    }

    /** Fills the lower triangles of A_GG and A_II. */
    private void assemble(Diffusion system, double[] kappa) {
        double[] diagonal = subdomain.leak().clone();
        int[] links = subdomain.links();
        for (int k = 0; k < links.length; k++) {
            double conductance = conductance(system, links[k], kappa);
            int low = subdomain.ends()[2 * k];
            int high = subdomain.ends()[2 * k + 1];
            diagonal[high] += conductance;
            if (low < 0) {
                continue;
            }
            diagonal[low] += conductance;
            if (high < outer) {
                schur[high][low] -= conductance;
            } else if (low >= outer) {
                factor[row(high - outer) + low - outer] -= conductance;
            }
        }
        for (int g = 0; g < outer; g++) {
            schur[g][g] = diagonal[g];
            stiffness[g] = diagonal[g];
        }
        for (int i = 0; i < inner; i++) {
            factor[row(i) + i] = diagonal[outer + i];
        }
    }

    private void factorInterior() {
        for (int i = 0; i < inner; i++) {
            int first = Math.max(0, i - band);
            int at = row(i);
            // The row holds L D until its pivot is known.
            for (int j = first + 1; j < i; j++) {
                double sum = factor[at + j];
                int other = row(j);
                for (int k = first; k < j; k++) {
                    sum -= factor[at + k] * factor[other + k];
                }
                factor[at + j] = sum;
            }
            double pivot = factor[at + i];
            for (int j = first; j < i; j++) {
                double entry = factor[at + j] * factor[row(j) + j];
                pivot -= entry * factor[at + j];
                factor[at + j] = entry;
            }
            factor[at + i] = Breakdown.reciprocal(pivot);
        }
    }

    /** S = A_GG - W' D^-1 W with W = L^-1 A_IG. A row of W needs only the band of rows before it. */
    private void eliminateInterior() {
        double[][] recent = new double[band + 1][outer];
        int next = 0;
        for (int i = 0; i < inner; i++) {
            double[] w = recent[i % recent.length];
            Arrays.fill(w, 0);
            for (; next < inside.length && inside[next] == i; next++) {
                w[outside[next]] -= conductances[next];
            }
            for (int j = Math.max(0, i - band); j < i; j++) {
                RowLoops.add(w, -factor[row(i) + j], recent[j % recent.length], outer);
            }
            RowLoops.downdate(schur, factor[row(i) + i], w, outer);
        }
        for (int g = 0; g < outer; g++) {
            for (int h = 0; h < g; h++) {
                schur[h][g] = schur[g][h];
            }
        }
    }

    /** S u. */
    double[] times(double[] u) {
        double[] product = new double[outer];
        for (int g = 0; g < outer; g++) {
            RowLoops.add(product, u[g], schur[g], outer);
        }
        return product;
    }

    /** -A_GI A_II^-1 f_I: what the interior's load passes to the interface. */
    double[] condense(double[] load) {
        double[] x = interior(new double[outer], load);
        double[] passed = new double[outer];
        for (int c = 0; c < inside.length; c++) {
            passed[outside[c]] += conductances[c] * x[inside[c]];
        }
        return passed;
    }

    /** Writes the interior's part of the solution, given the interface's. */
    void extend(double[] u, double[] load, double[] solution) {
        double[] x = interior(u, load);
        for (int i = 0; i < inner; i++) {
            solution[subdomain.nodes()[outer + i]] = x[i];
        }
    }

    /** A_II^-1 (f_I - A_IG u). */
    private double[] interior(double[] u, double[] load) {
        double[] x = new double[inner];
        for (int c = 0; c < inside.length; c++) {
            x[inside[c]] += conductances[c] * u[outside[c]];
        }
        for (int i = 0; i < inner; i++) {
            double sum = x[i] + load[subdomain.nodes()[outer + i]];
            for (int j = Math.max(0, i - band); j < i; j++) {
                sum -= factor[row(i) + j] * x[j];
            }
            x[i] = sum;
        }
        for (int i = 0; i < inner; i++) {
            x[i] *= factor[row(i) + i];
        }
        for (int i = inner - 1; i > 0; i--) {
            for (int j = Math.max(0, i - band); j < i; j++) {
                x[j] -= factor[row(i) + j] * x[i];
            }
        }
        return x;
    }
}
