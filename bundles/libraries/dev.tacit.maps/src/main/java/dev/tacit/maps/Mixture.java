package dev.tacit.maps;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import java.util.List;

/**
 * The Laplace approximations at all modes, each in proportion to its mass. Densities are multiplied by (2 pi)^(m/2), as a
 * {@link Draw}'s weight needs.
 */
public final class Mixture {
    private final List<Mode> modes;
    private final double[] shares;
    /** The log of each term of the density, at its own mode. */
    private final double[] logPeaks;

    private final double logMass;

    public Mixture(List<Mode> modes) {
        this.modes = modes;
        double[] logMasses = modes.stream().mapToDouble(Mode::logMass).toArray();
        logMass = Logs.sum(logMasses);
        shares = Logs.shares(logMasses);
        logPeaks =
                modes.stream().mapToDouble(mode -> -mode.objective() - logMass).toArray();
    }

    public List<Mode> modes() {
        return modes;
    }

    /** Laplace's estimate of the log of the mean weight. */
    public double logMass() {
        return logMass;
    }

    /** The component in whose share a uniform number falls. */
    int component(double uniform) {
        int k = 0;
        double reached = shares[0];
        while (reached <= uniform && k < shares.length - 1) {
            reached += shares[++k];
        }
        return k;
    }

    /** The log of the term that the deviate came from, at mu + xi or mu - xi. */
    public double logTerm(Deviate deviate) {
        return logPeaks[deviate.component()] - deviate.q();
    }

    /** The linear map's log weight, q + phi - F for one mode, at a point that is the deviate's mu + xi or mu - xi. */
    public double logWeight(Deviate deviate, Evaluation point) {
        return logResponsibility(deviate.component(), point.theta()) - logTerm(deviate) - point.value();
    }

    /** ln r_k(theta), with r_k the part of the density that is due to component k. These sum to 1 at every point. */
    public double logResponsibility(int k, double[] theta) {
        if (modes.size() == 1) {
            return 0;
        }
        double[] terms = logTerms(theta);
        return terms[k] - Logs.sum(terms);
    }

    /** The derivative of {@link #logResponsibility} along a direction. */
    public double logResponsibilitySlope(int k, double[] theta, double[] direction) {
        if (modes.size() == 1) {
            return 0;
        }
        double[] terms = logTerms(theta);
        double total = Logs.sum(terms);
        double slope = 0;
        for (int j = 0; j < terms.length; j++) {
            Mode mode = modes.get(j);
            double own = -Vectors.dot(mode.whiten(theta), mode.precision().root(direction));
            slope += own * ((j == k ? 1 : 0) - Math.exp(terms[j] - total));
        }
        return slope;
    }

    private double[] logTerms(double[] theta) {
        double[] terms = logPeaks.clone();
        for (int j = 0; j < terms.length; j++) {
            double[] z = modes.get(j).whiten(theta);
            terms[j] -= Vectors.dot(z, z) / 2;
        }
        return terms;
    }
}
