package dev.tacit.sampler.learned;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.LaplaceDensity;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Fits an emulator in several forms, and keeps the one that best predicts the well-fitting runs when each is left out. */
final class EmulatorFitter {
    /**
     * @param whitening 0 measures distance as the prior does, and 1 as the posterior does
     * @param blur the length below which differences are taken for noise, in the posterior's least sd
     */
    private record Form(double whitening, double blur) {}

    private static final List<Form> FORMS =
            List.of(new Form(0, 0.01), new Form(0.5, 0.01), new Form(1, 0.01), new Form(0, 1), new Form(1, 0.7));

    /** From 10, for models that grow wildly, to so much that a linear model stays linear. */
    private static final double[] SOFTENINGS = {10, 100, 3000, 1e7};

    /** Above this many runs a factorisation is dear, and each round tries only one form against the last winner. */
    private static final int ALL_FORMS_UP_TO = 450;

    private static final int LEAST_LEFT_OUT = 16;
    private static final int MOST_LEFT_OUT = 64;

    /** The prior's distance predicts best far from the runs, so it is kept unless another errs less by this much. */
    private static final double HANDICAP = 0.03;

    /** How far an emulator may put a log density above the best that has been run. */
    private static final double PROMISE = 2;

    private final Target target;
    private final List<Evaluation> runs;
    private final FailureRegion failures;
    private final double leastMisfit;
    private final Mode shape;
    private final OutputFeatures.Encoding encoding;
    private final int[] leftOut;

    /** An emulator, the index of its form, and its leave-one-out error. */
    record Winner(Emulator emulator, int form, double error) {}

    /** @param shape a Gaussian like the posterior, as far as that is known */
    EmulatorFitter(Target target, List<Evaluation> all, Mode shape) {
        this.target = target;
        this.runs = all.stream().filter(run -> !run.failed()).toList();
        this.failures = FailureRegion.of(shape, all);
        // Residuals bound the misfit below. A log density has no such bound, and a spline can promise anything far out.
        this.leastMisfit = target.hasResiduals()
                ? Double.NEGATIVE_INFINITY
                : runs.stream()
                                .mapToDouble(run -> run.value() - Vectors.dot(run.theta(), run.theta()) / 2)
                                .min()
                                .orElseThrow()
                        - PROMISE;
        this.shape = shape;
        this.encoding = OutputFeatures.of(target, runs);
        double[] sorted = runs.stream().mapToDouble(Evaluation::value).sorted().toArray();
        double ceiling =
                Math.max(sorted[0] + 2 * target.dimension() + 12, sorted[Math.min(sorted.length, LEAST_LEFT_OUT) - 1]);
        this.leftOut = IntStream.iterate(runs.size() - 1, j -> j >= 0, j -> j - 1)
                .filter(j -> runs.get(j).value() <= ceiling)
                .limit(MOST_LEFT_OUT)
                .toArray();
    }

    Winner best(int lastForm, int round) {
        IntStream forms = runs.size() <= ALL_FORMS_UP_TO
                ? IntStream.range(0, FORMS.size())
                : IntStream.of(lastForm, (lastForm + 1 + round % (FORMS.size() - 1)) % FORMS.size());
        return forms.mapToObj(this::fit)
                .min(Comparator.comparingDouble(
                        fit -> fit.error() + HANDICAP * FORMS.get(fit.form()).whitening()))
                .orElseThrow();
    }

    private Winner fit(int index) {
        Form form = FORMS.get(index);
        Mode frame = new Mode(
                shape.theta(),
                0,
                LaplaceDensity.withEigenvalues(shape.precision(), value -> Math.pow(value, form.whitening())));
        double narrowest =
                Math.pow(Arrays.stream(shape.precision().eigenvalues()).max().orElse(1), (form.whitening() - 1) / 2);
        CubicSpline.Equations equations =
                new CubicSpline.Equations(coordinates(frame, runs), Math.pow(form.blur() * narrowest, 3));
        double[] diagonal = equations.inverseDiagonal(leftOut);
        return Arrays.stream(SOFTENINGS)
                .mapToObj(softening -> {
                    double[][] soft = Arrays.stream(encoding.values())
                            .map(values -> Emulator.softened(values, softening))
                            .toArray(double[][]::new);
                    Emulator emulator = new Emulator(
                            target,
                            frame,
                            softening,
                            encoding.features(),
                            equations.through(soft),
                            failures,
                            leastMisfit);
                    return new Winner(emulator, index, error(emulator, soft, diagonal));
                })
                .min(Comparator.comparingDouble(Winner::error))
                .orElseThrow();
    }

    /** The mean of ln(1 + e^2) over the errors e of F, which no single miss can decide. */
    private double error(Emulator emulator, double[][] soft, double[] diagonal) {
        double[][] thetas =
                Arrays.stream(leftOut).mapToObj(j -> runs.get(j).theta()).toArray(double[][]::new);
        // Evaluated afresh, so that digits lost in the solve count too.
        double[][] fitted = emulator.spline()
                .at(Arrays.stream(thetas).map(emulator::coordinates).toArray(double[][]::new));
        double sum = 0;
        for (int v = 0; v < leftOut.length; v++) {
            int j = leftOut[v];
            double[] without =
                    Vectors.plus(soft[j], -1 / diagonal[v], emulator.spline().coefficients()[j]);
            double miss = Math.max(
                    Math.abs(
                            emulator.objective(thetas[v], without) - runs.get(j).value()),
                    Math.abs(emulator.objective(thetas[v], fitted[v])
                            - runs.get(j).value()));
            sum += Math.log1p(miss < 1e50 ? miss * miss : 1e100);
        }
        return sum / leftOut.length;
    }

    private static double[][] coordinates(Mode frame, List<Evaluation> points) {
        return points.stream()
                .map(run -> Emulator.coordinates(frame, run.theta()))
                .toArray(double[][]::new);
    }
}
