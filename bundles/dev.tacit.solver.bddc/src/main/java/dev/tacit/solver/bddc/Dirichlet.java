package dev.tacit.solver.bddc;

import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Stencil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One subdomain with values given on its interface G. Holds the factors L D L' of the interior's band matrix A_II, and
 * the Schur complement S = A_GG - A_GI A_II^-1 A_IG.
 */
final class Dirichlet {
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

    /** The entries of A_IG, by rising interior node. */
    private final List<Coupling> couplings = new ArrayList<>();

    private record Coupling(int interior, int shared, double conductance) {}

    Dirichlet(Diffusion system, Subdomain subdomain, double[] kappa) {
        this.subdomain = subdomain;
        outer = subdomain.shared().length;
        inner = subdomain.nodes().length - outer;
        band = subdomain.band();
        factor = new double[inner * (band + 1)];
        schur = new double[outer][outer];
        stiffness = Arrays.copyOf(assemble(system, kappa), outer);
        factorInterior();
        eliminateInterior();
    }

    private int row(int i) {
        return band * (i + 1);
    }

    /** Fills the lower triangles, and returns the diagonal. */
    private double[] assemble(Diffusion system, double[] kappa) {
        double[] diagonal = subdomain.leak().clone();
        int[] links = subdomain.links();
        for (int k = 0; k < links.length; k++) {
            double conductance = system.conductance(links[k] / Stencil.PAIRS, links[k] % Stencil.PAIRS, kappa);
            int low = subdomain.ends()[2 * k];
            int high = subdomain.ends()[2 * k + 1];
            diagonal[high] += conductance;
            if (low < 0) {
                continue;
            }
            diagonal[low] += conductance;
            if (high < outer) {
                schur[high][low] -= conductance;
            } else if (low < outer) {
                couplings.add(new Coupling(high - outer, low, conductance));
            } else {
                factor[row(high - outer) + low - outer] -= conductance;
            }
        }
        couplings.sort(Comparator.comparingInt(Coupling::interior));
        for (int g = 0; g < outer; g++) {
            schur[g][g] = diagonal[g];
        }
        for (int i = 0; i < inner; i++) {
            factor[row(i) + i] = diagonal[outer + i];
        }
        return diagonal;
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
            for (; next < couplings.size() && couplings.get(next).interior == i; next++) {
                w[couplings.get(next).shared] -= couplings.get(next).conductance;
            }
            for (int j = Math.max(0, i - band); j < i; j++) {
                Rows.add(w, -factor[row(i) + j], recent[j % recent.length], outer);
            }
            Rows.downdate(schur, factor[row(i) + i], w, outer);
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
            Rows.add(product, u[g], schur[g], outer);
        }
        return product;
    }

    /** -A_GI A_II^-1 f_I: what the interior's load passes to the interface. */
    double[] condense(double[] load) {
        double[] x = interior(new double[outer], load);
        double[] passed = new double[outer];
        for (Coupling coupling : couplings) {
            passed[coupling.shared] += coupling.conductance * x[coupling.interior];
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
        for (Coupling coupling : couplings) {
            x[coupling.interior] += coupling.conductance * u[coupling.shared];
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
