package dev.tacit.commands.check;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.commands.check.CheckReport.Finding;
import dev.tacit.commands.check.CheckReport.Grade;
import dev.tacit.core.evaluate.RunMemory;
import dev.tacit.core.posterior.DifferenceSteps;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.posterior.TargetAids;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tests whether finite differences suit a model, with the steps that a search would take, and says which way to go. */
final class DifferenceCheck {
    static final String TEST = "finite differences";

    /** What optimisers and Hessians can bear in a Jacobian by differences. */
    private static final double ROUGH = 0.05;

    /** Beyond this many parameters, fitting each one's step costs too much for a check. */
    private static final int FITTED = 50;

    /** The multiples of a step that fails which are tried in its place, nearest first. */
    private static final double[] FACTORS = {0.1, 10, 0.01, 100, 1e-3, 1e3, 1e-4, 1e-5};

    private final PosteriorEngine engine;
    private final StageSettings plan;
    private final DifferenceSteps steps;
    private final Target target;

    DifferenceCheck(PosteriorEngine engine, StageSettings plan, WorkScope scope) {
        this.engine = engine;
        this.plan = plan;
        this.steps = DifferenceSteps.fitting(engine.posterior(), plan.ofOptimizer(), new double[0]);
        this.target = engine.target(
                engine.meter(scope),
                plan.file(),
                new TargetAids(steps, RunMemory.empty(), List.of(), TargetAids.Watcher.NONE));
    }

    /** A model can be flat at the point, as far from a narrow peak. Then the prior's centre is tried too. */
    Finding at(double[] theta) {
        return verdict(theta)
                .or(() -> verdict(new double[theta.length]))
                .orElseGet(() -> new Finding(
                        TEST,
                        Grade.FAILED,
                        "The outputs do not change over a step of any length that was tried, near the centre of the"
                                + " prior. Print more digits, or centre the prior where the model responds."));
    }

    /** Empty where the outputs do not change. */
    private Optional<Finding> verdict(double[] theta) {
        Optional<Double> stated = plan.ofOptimizer().find(StudyKeys.STEP);
        if (stated.isEmpty() && engine.posterior().dimension() <= FITTED) {
            target.jacobians(new double[][] {theta});
        }
        OptionalDouble gap = gap(theta, 1);
        if (gap.isEmpty()) {
            return Optional.of(new Finding(TEST, Grade.SKIPPED, "The model fails beside the test point."));
        }
        boolean flat = Double.isNaN(gap.getAsDouble());
        String detail = flat
                ? "The outputs do not change over one step."
                : String.format(
                        Locale.ROOT,
                        "The model has no derivatives. Its slopes over one step and over three differ by %.1e, where %.2f is allowed.",
                        gap.getAsDouble(),
                        ROUGH);
        if (gap.getAsDouble() <= ROUGH) {
            return Optional.of(new Finding(TEST, Grade.PASSED, detail));
        }
        double longest =
                IntStream.range(0, theta.length).mapToDouble(steps::of).max().orElseThrow();
        OptionalDouble better = Arrays.stream(FACTORS)
                .filter(factor -> factor * longest <= 1 && factor * longest >= 1e-12)
                .filter(factor -> gap(theta, factor).orElse(Double.NaN) <= ROUGH)
                .findFirst();
        if (better.isEmpty()) {
            return flat
                    ? Optional.empty()
                    : Optional.of(new Finding(TEST, Grade.FAILED, detail + " No step does better. Print more digits."));
        } else if (stated.isEmpty()) {
            return Optional.of(new Finding(
                    TEST,
                    Grade.PASSED,
                    "The model has no derivatives. Its slopes are steady over steps that the search will fit."));
        }
        String advice = String.format(
                Locale.ROOT,
                " %s optimizer.step to %.0e, or leave it out to have it fitted.",
                better.getAsDouble() < 1 ? "Lower" : "Print more digits, or raise",
                better.getAsDouble() * longest);
        return Optional.of(new Finding(TEST, Grade.FAILED, detail + advice));
    }

    /** How much the slope differs over one multiple of the steps and over three. NaN if it is 0, empty if the model fails. */
    private OptionalDouble gap(double[] theta, double factor) {
        double[] signs = new RandomStreams(0).normal(RandomStreams.CHECKS, 0, theta.length);
        double[] move = new double[theta.length];
        Arrays.setAll(move, k -> Math.copySign(factor * steps.of(k), signs[k]) / Math.sqrt(theta.length));
        List<Evaluation> at = target.values(DoubleStream.of(1, -1, 3, -3)
                .mapToObj(t -> Vectors.plus(theta, t, move))
                .toArray(double[][]::new));
        if (at.stream().anyMatch(Evaluation::failed)) {
            return OptionalDouble.empty();
        }
        double[] near = Vectors.plus(at.get(0).outputs(), -1, at.get(1).outputs());
        double[] far = Vectors.scaled(
                1.0 / 3, Vectors.plus(at.get(2).outputs(), -1, at.get(3).outputs()));
        return OptionalDouble.of(
                Vectors.norm(Vectors.plus(near, -1, far)) / Math.max(Vectors.norm(near), Vectors.norm(far)));
    }
}
