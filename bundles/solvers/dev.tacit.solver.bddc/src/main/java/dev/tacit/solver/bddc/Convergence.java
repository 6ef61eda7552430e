package dev.tacit.solver.bddc;

import dev.tacit.spectral.Spectrum;
import java.util.List;

/** The step lengths alpha and the ratios beta of one run of conjugate gradients. */
public record Convergence(List<Double> alphas, List<Double> betas) {
    public int iterations() {
        return alphas.size();
    }

    /** The preconditioned system's condition number, estimated from the Lanczos matrix (Saad, section 6.7.3). */
    public double condition() {
        int n = iterations();
        if (n == 0) {
            return 1;
        }
        double[][] lanczos = new double[n][n];
        for (int k = 0; k < n; k++) {
            lanczos[k][k] = 1 / alphas.get(k);
            if (k > 0) {
                lanczos[k][k] += betas.get(k - 1) / alphas.get(k - 1);
                lanczos[k][k - 1] = Math.sqrt(betas.get(k - 1)) / alphas.get(k - 1);
                lanczos[k - 1][k] = lanczos[k][k - 1];
            }
        }
        double[] eigenvalues = Spectrum.of(lanczos).values();
        return eigenvalues[0] / eigenvalues[n - 1];
    }
}
