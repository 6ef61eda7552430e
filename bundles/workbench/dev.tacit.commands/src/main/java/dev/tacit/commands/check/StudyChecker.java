package dev.tacit.commands.check;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.ExpectedSolves;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Target;
import dev.tacit.api.model.Model;
import dev.tacit.commands.check.CheckReport.Finding;
import dev.tacit.commands.check.CheckReport.Grade;
import dev.tacit.core.Study;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.posterior.ModelDerivatives;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.posterior.TargetAids;
import dev.tacit.core.run.SamplerNeeds;
import dev.tacit.core.search.DeafParameters;
import dev.tacit.core.search.ModeFinder;
import dev.tacit.core.search.SearchPrices;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes a {@link CheckReport}. */
public final class StudyChecker {
    private static final double[] STEPS = {1e-2, 1e-3, 1e-4, 1e-5};

    /** Central differences reach 1e-8 or so. An iterative solver or a short printout loses some of that. */
    private static final double TOLERANCE = 1e-4;

    private static final RandomStreams RANDOM = new RandomStreams(0);

    private final PosteriorEngine engine;
    private final Posterior posterior;
    private final StageSettings plan;
    private final WorkScope scope;
    private final ModelDerivatives model;
    private final double[] direction;

    private StudyChecker(PosteriorEngine engine, StageSettings plan, Listener listener) {
        this.engine = engine;
        this.posterior = engine.posterior();
        this.plan = plan;
        this.scope = engine.scope().another(listener);
        this.model = new ModelDerivatives(
                posterior, engine.meter(scope), Task.FINEST, TargetAids.plain(posterior, plan.ofOptimizer()));
        double[] drawn = RANDOM.normal(RandomStreams.CHECKS, 0, posterior.dimension());
        this.direction = Vectors.scaled(1 / Vectors.norm(drawn), drawn);
    }

    /** Validates the study, tests the model's derivatives, and estimates what a run costs. */
    public static CheckReport check(Study study, Listener listener) {
        return new StudyChecker(study.engine(), study.plan(List.of()), listener).examine();
    }

    private CheckReport examine() {
        plan.validate(scope);
        scope.listener().progress("checking", 0, 0);
        List<Finding> findings = new ArrayList<>();
        findings.add(new Finding(
                "study",
                Grade.PASSED,
                posterior.dimension() + " parameters, "
                        + posterior.problem().readings().size() + " observations, "
                        + posterior.problem().forecasts().size() + " forecasts."));
        findings.addAll(ownChecks());
        // Off the centre, where symmetry could hide a wrong derivative.
        double[][] points = IntStream.rangeClosed(1, 4)
                .mapToObj(i -> Vectors.scaled(0.3, RANDOM.normal(RandomStreams.CHECKS, i, posterior.dimension())))
                .toArray(double[][]::new);
        List<TaskResult> answers = model.values(points);
        OptionalInt sound = IntStream.range(0, points.length)
                .filter(i -> !answers.get(i).failed())
                .findFirst();
        List<String> failures = answers.stream()
                .map(TaskResult::failure)
                .filter(Objects::nonNull)
                .toList();
        String ran = "It ran at " + (points.length - failures.size()) + " of " + points.length
                + " points near the centre of the prior.";
        findings.add(new Finding(
                "model",
                sound.isPresent() ? Grade.PASSED : Grade.FAILED,
                failures.isEmpty() ? ran : ran + " It said: " + failures.get(0)));
        ExpectedSolves expected = SamplerNeeds.solves(engine, scope, plan);
        String sampler = expected.delegate().orElse(plan.ofSampler().get(StudyKeys.SAMPLER_TYPE));
        if (sound.isEmpty()) {
            return new CheckReport(findings, Double.NaN, Double.NaN, Double.NaN, List.of(), sampler);
        }
        double[] theta = points[sound.getAsInt()];
        findings.add(repeats(theta, answers.get(sound.getAsInt())));
        if (!posterior.model().abilities().isEmpty()) {
            findings.addAll(derivatives(theta));
        } else if (searches() || expected.perEffectiveDraw() > 0) {
            findings.add(new DifferenceCheck(engine, plan, scope).at(theta));
        } else {
            findings.add(new Finding(DifferenceCheck.TEST, Grade.SKIPPED, "A run with " + sampler + " takes none."));
        }
        deaf(theta, answers.get(sound.getAsInt()).outputs())
                .ifPresent(sentence -> findings.add(new Finding("parameters", Grade.WARNING, sentence)));
        if (searches()) {
            ModeFinder.refusal(posterior, plan)
                    .ifPresent(reason -> findings.add(new Finding("budget", Grade.FAILED, reason)));
        }
        double each = secondsPerSolve(theta);
        double solves = solves(expected, each);
        return new CheckReport(
                findings,
                each,
                solves,
                each * solves,
                firstPredictions(answers.get(sound.getAsInt()).outputs()),
                sampler);
    }

    private List<Finding> ownChecks() {
        try {
            return posterior.model().ownChecks().entrySet().stream()
                    .map(own -> new Finding(own.getKey(), Grade.PASSED, own.getValue()))
                    .toList();
        } catch (InputException | StopException e) {
            throw e;
        } catch (RuntimeException e) {
            return List.of(new Finding("model's own", Grade.FAILED, String.valueOf(e.getMessage())));
        }
    }

    /** One point may lie on a plateau, as beside a narrow peak, so the centre of the prior must agree. */
    private Optional<String> deaf(double[] theta, double[] outputs) {
        Target target = engine.target(engine.meter(scope), plan.file());
        List<Integer> suspects = DeafParameters.at(
                target,
                theta,
                outputs,
                Arrays.stream(posterior.problem().scalars()).boxed().toList());
        if (suspects.isEmpty()) {
            return Optional.empty();
        }
        Evaluation centre = target.values(new double[1][theta.length]).get(0);
        Evaluation second = centre.failed() ? Evaluation.of(theta, target.objective(theta, outputs), outputs) : centre;
        return DeafParameters.among(target, posterior.problem().names(), second.theta(), second.outputs(), suspects);
    }

    /** Enough to see that the right column is read, in the right order and unit. */
    private List<CheckReport.Prediction> firstPredictions(double[] outputs) {
        List<ProblemRecord.Reading> readings = posterior.problem().readings();
        return IntStream.range(0, Math.min(5, readings.size()))
                .mapToObj(i -> new CheckReport.Prediction(
                        readings.get(i).name(), readings.get(i).value(), outputs[i]))
                .toList();
    }

    private Finding repeats(double[] theta, TaskResult first) {
        TaskResult again = model.values(new double[][] {theta}).get(0);
        boolean same = !again.failed() && gap(again.outputs(), first.outputs()) <= 1e-9;
        return same
                ? new Finding("repeatability", Grade.PASSED, "Two runs at one point agree.")
                : new Finding(
                        "repeatability",
                        Grade.FAILED,
                        "Two runs at one point differ. Fix the model's seed, and give each run its own files.");
    }

    private List<Finding> derivatives(double[] theta) {
        List<double[]> slopes = differences(theta, STEPS);
        double[] weights =
                RANDOM.normal(RandomStreams.CHECKS, -1, posterior.performer().outputs());
        double[] scale = slopes.isEmpty() ? weights : slopes.get(0);
        // Each output gets a say, whatever its unit.
        double floor = 1e-3 * Vectors.norm(scale) + Double.MIN_NORMAL;
        Arrays.setAll(weights, i -> Math.copySign(1 + Math.abs(weights[i]), scale[i]) / (Math.abs(scale[i]) + floor));
        return List.of(
                agreement(
                        "tangent",
                        Model.Ability.TANGENT,
                        () -> product(Task.Kind.TANGENT, theta, direction),
                        slopes,
                        StudyChecker::gap),
                agreement(
                        "adjoint",
                        Model.Ability.ADJOINT,
                        () -> product(Task.Kind.ADJOINT, theta, weights),
                        slopes,
                        (back, slope) -> gap(
                                new double[] {Vectors.dot(back, direction)},
                                new double[] {Vectors.dot(weights, slope)})));
    }

    private Finding agreement(
            String test,
            Model.Ability ability,
            Supplier<TaskResult> product,
            List<double[]> slopes,
            ToDoubleBiFunction<double[], double[]> gap) {
        if (!posterior.can(ability) || slopes.isEmpty()) {
            return new Finding(
                    test,
                    Grade.SKIPPED,
                    slopes.isEmpty() ? "The model fails beside the test point." : "The model has none.");
        }
        TaskResult answer = product.get();
        if (answer.failed()) {
            return new Finding(test, Grade.FAILED, "It failed: " + answer.failure());
        }
        double least = slopes.stream()
                .mapToDouble(slope -> gap.applyAsDouble(answer.products()[0], slope))
                .min()
                .orElseThrow();
        String detail = String.format(
                Locale.ROOT, "It differs from finite differences by %.1e, where %.0e is allowed.", least, TOLERANCE);
        return least <= TOLERANCE
                ? new Finding(test, Grade.PASSED, detail)
                : new Finding(
                        test, Grade.FAILED, detail + " The model's derivative is wrong: mend it, or stop offering it.");
    }

    private boolean searches() {
        return SamplerNeeds.checked(engine, scope, plan).contains(Sampler.Need.MODES);
    }

    private TaskResult product(Task.Kind kind, double[] theta, double[] vector) {
        return model.products(kind, new double[][] {theta}, new double[][] {vector})
                .get(0);
    }

    /** The outputs' slope along the direction, for each step at which the model runs. */
    private List<double[]> differences(double[] theta, double[] steps) {
        double[][] points = new double[2 * steps.length][];
        Arrays.setAll(points, j -> Vectors.plus(theta, j % 2 == 0 ? steps[j / 2] : -steps[j / 2], direction));
        List<TaskResult> at = model.values(points);
        return IntStream.range(0, steps.length)
                .filter(s -> !at.get(2 * s).failed() && !at.get(2 * s + 1).failed())
                .mapToObj(s -> Vectors.scaled(
                        0.5 / steps[s],
                        Vectors.plus(
                                at.get(2 * s).outputs(), -1, at.get(2 * s + 1).outputs())))
                .toList();
    }

    private static double gap(double[] a, double[] b) {
        double gap = Vectors.norm(Vectors.plus(a, -1, b));
        return gap == 0 ? 0 : gap / Math.max(Vectors.norm(a), Vectors.norm(b));
    }

    /** The best of up to a second and a half of full batches, which gives the JIT its time. */
    private double secondsPerSolve(double[] theta) {
        double[][] batch = new double[engine.dispatcher().width()][];
        Arrays.setAll(batch, b -> Vectors.plus(theta, 1e-3 * b / batch.length, direction));
        double best = Double.POSITIVE_INFINITY;
        long started = System.nanoTime();
        for (int round = 0; round < 500 && (round == 0 || System.nanoTime() - started < 1.5e9); round++) {
            long before = System.nanoTime();
            model.values(batch);
            best = Math.min(best, (System.nanoTime() - before) / 1e9 / batch.length);
        }
        return best;
    }

    private double solves(ExpectedSolves expected, double secondsEach) {
        double search =
                searches() ? SearchPrices.of(posterior, plan.ofOptimizer()).typical() : 0;
        Goal goal = plan.goal();
        double draws =
                goal.ess() > 0 ? Math.min(goal.samples(), expected.perEffectiveDraw() * goal.ess()) : goal.samples();
        draws = expected.perEffectiveDraw() == 0 ? 0 : draws;
        // A budget that is not set is NaN.
        return DoubleStream.of(
                        search + expected.preparation() + draws, goal.maxSolves(), goal.maxSeconds() / secondsEach)
                .filter(solves -> !Double.isNaN(solves))
                .min()
                .orElseThrow();
    }
}
