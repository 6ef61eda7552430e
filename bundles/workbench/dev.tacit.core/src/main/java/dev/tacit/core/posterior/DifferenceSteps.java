package dev.tacit.core.posterior;

import dev.tacit.api.Settings;
import dev.tacit.api.noise.Whitening;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Each parameter's step for finite differences, in prior sds. While it fits them, it reads each difference that is taken,
 * and keeps the step short beside the posterior's width and long beside the model's rounding.
 */
public final class DifferenceSteps {
    /** The step before anything is known. It suits a program that prints six digits or more. */
    public static final double USUAL = 1e-3;

    private static final double SHORTEST = 1e-12;
    private static final double LONGEST = 0.25;

    /** The step in posterior sds, the other parameters held, where the rounding allows. */
    private static final double SHARE = 0.03;

    /** A second difference beyond this share of the first is put down to noise, or to too long a step. */
    private static final double BENT = 0.02;

    private final Posterior posterior;
    private final double[] steps;
    private final boolean fitting;
    private final Map<Integer, double[]> fittedAt = new HashMap<>();
    private final OutputRounding rounding = new OutputRounding();

    /** For each parameter, the distance over which its slope is known to change. */
    private final double[] reach;

    /** For each parameter, the bend that a longer step is being tried against. 0 before that trial, and -1 after. */
    private final double[] doubted;

    /** The length of the whitened noise that the outputs have shown beyond their printed digits. */
    private double jitter;

    private boolean central = true;

    /** The outputs at a point and a step to either side. A side that was not run, or failed, repeats the centre. */
    record Sides(int parameter, double step, double[] down, double[] centre, double[] up, int count) {}

    private DifferenceSteps(Posterior posterior, Settings optimizer, double[] known, boolean fit) {
        Optional<Double> stated = optimizer.find(StudyKeys.STEP);
        this.posterior = posterior;
        this.fitting = fit && stated.isEmpty() && posterior.model().abilities().isEmpty();
        this.steps = new double[posterior.dimension()];
        this.reach = new double[steps.length];
        this.doubted = new double[steps.length];
        Arrays.setAll(steps, k -> stated.orElse(known.length == 0 ? USUAL : known[k]));
        Arrays.fill(reach, 1);
    }

    /** {@code optimizer.step} if it is given, or else the known steps, if there are any. */
    public static DifferenceSteps fixed(Posterior posterior, Settings optimizer, double[] known) {
        return new DifferenceSteps(posterior, optimizer, known, false);
    }

    /** Starts as {@link #fixed} does, and goes on fitting unless {@code optimizer.step} is given. */
    public static DifferenceSteps fitting(Posterior posterior, Settings optimizer, double[] known) {
        return new DifferenceSteps(posterior, optimizer, known, true);
    }

    public double of(int parameter) {
        return steps[parameter];
    }

    /** The steps that were fitted at a point, or else the latest. None if they are not being fitted. */
    public double[] at(double[] theta) {
        return fitting ? fittedAt.getOrDefault(Arrays.hashCode(theta), steps).clone() : new double[0];
    }

    /** Takes note that the steps, as they are now, suit this point. */
    void suit(double[] theta) {
        // Only a search of few parameters has several minima, and so ends elsewhere than at its MAP.
        if (steps.length <= FiniteDifferences.FEW) {
            fittedAt.put(Arrays.hashCode(theta), steps.clone());
        }
    }

    /** Forward differences cost half as much, and serve far from a minimum. A log density always takes central ones. */
    public void useCentral(boolean wanted) {
        central = wanted || posterior.noise().isEmpty();
    }

    boolean central() {
        return central;
    }

    boolean isFitting() {
        return fitting;
    }

    void see(double[] outputs) {
        rounding.see(outputs, posterior.likelihood().size());
    }

    /** About how far rounding and noise move F at these outputs. */
    public double roughness(double[] outputs) {
        Yardstick yard = yardstick(outputs);
        return yard.noise() * yard.misfit;
    }

    Yardstick yardstick(double[] outputs) {
        return new Yardstick(outputs);
    }

    /** Measures changes of the outputs near one point, in noise sds. */
    final class Yardstick {
        private final UnaryOperator<double[]> whiten;
        private final double printed;
        private final double size;

        /** The root mean square of the whitened residuals. */
        private final double misfit;

        private Yardstick(double[] outputs) {
            double[] residuals = {1};
            if (posterior.likelihood() instanceof NoiseLikelihood likelihood) {
                Whitening whitening = likelihood.whitening(outputs);
                whiten = whitening::times;
                residuals = whitening.residuals();
            } else {
                whiten = change -> new double[] {change[0]};
            }
            // Rounding errors are independent and uniform, and W may mix them, so they get scrambled signs.
            SplittableRandom signs = new SplittableRandom(1);
            double[] errors = new double[outputs.length];
            Arrays.setAll(errors, i -> (signs.nextBoolean() ? 1 : -1) * rounding.quantum(outputs[i]) / Math.sqrt(12));
            printed = length(errors);
            size = Math.max(1, Math.max(length(outputs), Vectors.norm(residuals)));
            misfit = Vectors.norm(residuals) / Math.sqrt(residuals.length);
        }

        private double length(double[] change) {
            return Vectors.norm(whiten.apply(change));
        }

        private double noise() {
            return Math.max(printed, jitter);
        }

        /** Takes what a difference shows of its step. Returns whether it is so far off that it must be taken again. */
        boolean refit(Sides sides) {
            int k = sides.parameter;
            double step = sides.step;
            if (sides.count == 0) {
                reach[k] = Math.min(reach[k], step / 8);
                steps[k] = Math.max(SHORTEST, step / 16);
                return step > USUAL / 100;
            }
            double change = length(Vectors.plus(sides.up, -1, sides.down)) / sides.count;
            double second =
                    sides.count < 2 ? 0 : length(Vectors.plus(Vectors.plus(sides.up, -2, sides.centre), 1, sides.down));
            if (posterior.noise().isEmpty()) {
                return sides.count == 2 && adopt(k, step, ofDensity(step, second), 8, 8);
            }
            // Both sides differ from the centre far more than from each other, so the step has passed over a peak.
            if (second > Math.max(1, 10 * noise()) && second > 4 * change) {
                steps[k] = Math.max(SHORTEST, step / 64);
                return true;
            }
            if (sides.count == 2 && central && triesAnother(k, step, change, second)) {
                return true;
            }
            boolean blurred = noise() > 0.01 * Math.hypot(change, step);
            if (change == 0 && !blurred) {
                return false;
            }
            double slope = Math.max(change, noise()) / step;
            double scale = Math.min(reach[k], size / slope);
            // The errors of rounding and of truncation balance at this step.
            double balanced = scale * Math.pow(noise() / (slope * scale), central ? 1.0 / 3 : 0.5);
            double wanted = Math.max(Math.min(USUAL, SHARE / slope), Math.min(balanced, scale));
            boolean coarse = central || step > 10 * USUAL || change > BENT * size;
            double never = Double.POSITIVE_INFINITY;
            return adopt(k, step, wanted, coarse ? 8 : never, central || blurred ? 4 : never);
        }

        /** A log density has no slope at its peak, so its width comes from the second difference. */
        private double ofDensity(double step, double second) {
            double sd = Math.min(1, step / Math.sqrt(Math.max(second, noise())));
            return Math.max(Math.min(USUAL, 0.1 * sd), Math.min(1, 20 * Math.sqrt(noise())) * sd);
        }

        /** Noise that the digits do not show makes a bend that fades at a longer step. A true bend grows with it. */
        private boolean triesAnother(int k, double step, double change, double second) {
            double bend = second / (2 * Math.hypot(change, step));
            double before = doubted[k];
            if (before > 0) {
                doubted[k] = -1;
                if (second < 20 * before) {
                    jitter = Math.max(jitter, before / Math.sqrt(6));
                    return false;
                }
                steps[k] = step / 16;
                return true;
            } else if (bend <= BENT || second <= 10 * noise()) {
                return false;
            } else if (before == 0 && Math.max(change, second) < 1 && 16 * step <= LONGEST && step <= 4 * USUAL) {
                doubted[k] = second;
                steps[k] = 16 * step;
                return true;
            }
            reach[k] = Math.min(reach[k], step / (2 * bend));
            return false;
        }
    }

    /** Small changes are not made, so that runs can be used again. Powers of two add to theta without rounding. */
    private boolean adopt(int k, double step, double wanted, double tooLong, double tooShort) {
        double bounded = Math.min(LONGEST, Math.max(SHORTEST, wanted));
        if (bounded > 3 * step || bounded < step / 3) {
            steps[k] = Math.scalb(1.0, Math.getExponent(bounded * Math.sqrt(2)));
        }
        return step > tooLong * bounded || bounded > tooShort * step;
    }
}
