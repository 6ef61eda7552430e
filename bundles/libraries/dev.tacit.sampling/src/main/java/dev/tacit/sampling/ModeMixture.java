package dev.tacit.sampling;

import dev.tacit.api.inference.Mode;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A density with one term at each mode, scaled by the Hessian there. Densities are multiplied by (2 pi)^(m/2), as a draw's
 * weight needs.
 */
public final class ModeMixture {
    /** Laplace's estimate of a mass can be far off, so only modes this many logs below the best count as empty. */
    private static final double NEGLIGIBLE = 12;

    private final List<Mode> modes;
    private final double[] shares;
    /** Term k is logFactors[k] + (logPeaks[k] - potential). Stored runs fix the order of each factory's rounding. */
    private final double[] logFactors;

    private final double[] logPeaks;
    private final RadialDensity shape;
    private final double logMass;

    private ModeMixture(
            List<Mode> modes, double[] shares, double[] logFactors, double[] logPeaks, RadialDensity shape) {
        this.modes = List.copyOf(modes);
        this.shares = shares;
        this.logFactors = logFactors;
        this.logPeaks = logPeaks;
        this.shape = shape;
        this.logMass = Logs.sum(logMasses(modes));
    }

    /** The Laplace approximations at all the modes, each in proportion to its mass. */
    public static ModeMixture laplace(List<Mode> modes) {
        double[] logMasses = logMasses(modes);
        double logMass = Logs.sum(logMasses);
        double[] logPeaks =
                modes.stream().mapToDouble(mode -> -mode.objective() - logMass).toArray();
        return new ModeMixture(modes, Logs.shares(logMasses), new double[logPeaks.length], logPeaks, normal(modes));
    }

    /** As {@link #laplace}, without the modes that can hold no mass. */
    public static ModeMixture significant(List<Mode> modes) {
        double best = Arrays.stream(logMasses(modes)).max().orElseThrow();
        return laplace(modes.stream()
                .filter(mode -> mode.logMass() >= best - NEGLIGIBLE)
                .toList());
    }

    /** Gaussians in equal shares. */
    public static ModeMixture even(List<Mode> modes) {
        double[] shares = new double[modes.size()];
        Arrays.fill(shares, 1.0 / shares.length);
        return gaussians(modes, shares);
    }

    /** Gaussians in shares that add up to 1, whatever their modes' objectives. */
    public static ModeMixture gaussians(List<Mode> modes, double[] shares) {
        double[] logPeaks = modes.stream()
                .mapToDouble(mode -> mode.precision().logDeterminant() / 2)
                .toArray();
        return new ModeMixture(
                modes, shares.clone(), Arrays.stream(shares).map(Math::log).toArray(), logPeaks, normal(modes));
    }

    /** Terms of any shape, in shares that add up to 1. */
    public static ModeMixture of(List<Mode> modes, double[] shares, RadialDensity shape) {
        double[] logPeaks = new double[shares.length];
        Arrays.setAll(
                logPeaks,
                i -> Math.log(shares[i])
                        + shape.logPeak()
                        + modes.get(i).precision().logDeterminant() / 2);
        return new ModeMixture(modes, shares.clone(), new double[logPeaks.length], logPeaks, shape);
    }

    private static double[] logMasses(List<Mode> modes) {
        return modes.stream().mapToDouble(Mode::logMass).toArray();
    }

    private static RadialDensity normal(List<Mode> modes) {
        return new RadialDensity.Gaussian(modes.get(0).theta().length);
    }

    public List<Mode> modes() {
        return modes;
    }

    public double[] shares() {
        return shares.clone();
    }

    /** Laplace's estimate of the log of the mean weight. */
    public double logMass() {
        return logMass;
    }

    /** The log of term k, at its own mode. */
    public double logPeak(int k) {
        return logFactors[k] + logPeaks[k];
    }

    /** The term in whose share a uniform number falls. */
    public int pick(double uniform) {
        return Logs.pick(shares, uniform);
    }

    public double[] draw(RandomGenerator random) {
        return modes.get(pick(random.nextDouble())).at(shape.draw(random));
    }

    /** The density at a point, for what is wanted of it there. */
    public Terms at(double[] theta) {
        return new Terms(theta);
    }

    /** ln r_k(theta), with r_k the part of the density that is due to term k. These sum to 1 at every point. */
    public double logResponsibility(int k, double[] theta) {
        if (modes.size() == 1) {
            return 0;
        }
        Terms terms = at(theta);
        return terms.logs[k] - terms.logDensity();
    }

    /** The derivative of {@link #logResponsibility} along a direction. */
    public double logResponsibilitySlope(int k, double[] theta, double[] direction) {
        if (modes.size() == 1) {
            return 0;
        }
        Terms terms = at(theta);
        double[] parts = Logs.shares(terms.logs);
        double slope = 0;
        for (int j = 0; j < parts.length; j++) {
            double own = -Vectors.dot(
                    shape.gradient(terms.whitened[j]), modes.get(j).precision().root(direction));
            slope += own * ((j == k ? 1 : 0) - parts[j]);
        }
        return slope;
    }

    /** The terms at one point, so that the density and its gradient whiten the point once. */
    public final class Terms {
        private final double[][] whitened;
        private final double[] logs;

        private Terms(double[] theta) {
            whitened = new double[modes.size()][];
            logs = new double[modes.size()];
            for (int i = 0; i < logs.length; i++) {
                whitened[i] = modes.get(i).whiten(theta);
                logs[i] = logFactors[i] + (logPeaks[i] - shape.potential(whitened[i]));
            }
        }

        public double logDensity() {
            return Logs.sum(logs);
        }

        /** The gradient of minus the log density. */
        public double[] potentialGradient() {
            double[] parts = Logs.shares(logs);
            double[] gradient = new double[whitened[0].length];
            for (int i = 0; i < parts.length; i++) {
                Vectors.add(gradient, parts[i], modes.get(i).precision().root(shape.gradient(whitened[i])));
            }
            return gradient;
        }
    }
}
