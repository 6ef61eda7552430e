package dev.tacit.commands.compare;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.core.Study;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.run.RunLauncher;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.ScratchFolder;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a {@link SamplerComparison}. */
public final class SamplerComparer {
    /** Only a sampler that never runs the model draws more than this for each solve. */
    private static final int DRAWS_A_SOLVE = 20;

    private final Study study;
    private final List<String> overrides;
    private final Listener listener;

    public SamplerComparer(Study study, List<String> overrides, Listener listener) {
        this.study = study;
        this.overrides = overrides;
        this.listener = listener;
    }

    /** Runs each sampler from one MAP, on an equal budget of solves, once for each seed. No samplers means all. */
    public SamplerComparison run(List<String> named, double budget, int seeds) {
        if (seeds < 1 || !(budget > 0 && Double.isFinite(budget))) {
            throw new InputException("A comparison needs at least one seed, and a budget of solves above 0.");
        }
        WorkScope scope = study.engine().scope().another(listener);
        List<String> samplers = named.isEmpty()
                ? scope.names(Sampler.class)
                : named.stream().distinct().toList();
        for (String sampler : samplers) {
            scope.provider(Sampler.class, sampler);
            study.plan(settings(sampler, budget, 0)).validate(scope);
        }
        Estimate estimate = study.optimize(overrides, listener);
        double setUp = estimate.optimize().solves() + estimate.hessian().solves();
        if (budget <= setUp) {
            throw new InputException(String.format(
                    Locale.ROOT, "The MAP and Hessian alone cost %.0f solves. Give a budget well above that.", setUp));
        }
        Map<String, List<Summary>> runs = new LinkedHashMap<>();
        Map<String, String> problems = new HashMap<>();
        samplers.forEach(sampler -> runs.put(sampler, new ArrayList<>()));
        // Seeds outermost, so that the JIT's warm-up does not fall on one sampler's every run.
        long first = study.plan(overrides).seed();
        for (int turn = 0; turn < seeds * samplers.size(); turn++) {
            String sampler = samplers.get(turn % samplers.size());
            try {
                Summary run = once(
                        settings(sampler, budget, first + turn / samplers.size()),
                        sampler,
                        turn,
                        seeds * samplers.size());
                Objects.requireNonNull(runs.get(sampler)).add(run);
            } catch (InputException e) {
                problems.put(sampler, String.valueOf(e.getMessage()));
            }
        }
        List<Summary> all = runs.values().stream().flatMap(List::stream).toList();
        List<SamplerComparison.Entry> entries = new ArrayList<>();
        runs.forEach(
                (sampler, own) -> entries.add(entry(sampler, own, all, Optional.ofNullable(problems.get(sampler)))));
        return new SamplerComparison(budget, seeds, entries);
    }

    private List<String> settings(String sampler, double budget, long seed) {
        long samples = (long) Math.min(Math.min(StageSettings.mostDraws(), 1_000_000), DRAWS_A_SOLVE * budget + 1);
        Stream<String> own =
                Stream.of("type=\"" + sampler + "\"", "seed=" + seed, "max_solves=" + budget, "samples=" + samples);
        return Stream.concat(overrides.stream(), own.map(key -> "sampler." + key))
                .toList();
    }

    private Summary once(List<String> settings, String sampler, int turn, int turns) {
        Listener quiet = new Listener() {
            @Override
            public void progress(String activity, double done, double total) {
                listener.progress("comparing: " + sampler, turn + (total > 0 ? done / total : 0), turns);
            }
        };
        try (ScratchFolder scratch = new ScratchFolder()) {
            StageSettings plan = study.plan(settings);
            // The study's own ess and time limit would make the budgets unequal.
            Goal goal = plan.goal(StageSettings.NO_GOAL, List.of(StudyKeys.SAMPLES.key(), StudyKeys.MAX_SOLVES.key()));
            RunLauncher launch = new RunLauncher(study.engine(), study.estimator(), plan, goal, quiet);
            Summary summary =
                    launch.fresh(RunDestination.bare(scratch.folder())).summary();
            if (Summary.STOPPED.equals(summary.status())) {
                throw new StopException("The comparison was stopped while it ran \"" + sampler + "\".");
            }
            return summary;
        }
    }

    private static SamplerComparison.Entry entry(
            String sampler, List<Summary> own, List<Summary> all, Optional<String> problem) {
        // Draws from an approximation have no effective size: more of them do not bring the answer nearer.
        ToDoubleFunction<Summary> ess = run -> run.kind() == Sampling.Kind.APPROXIMATE ? Double.NaN : run.ess();
        return new SamplerComparison.Entry(
                sampler,
                median(own, Summary::samples),
                median(own, ess),
                median(own, run -> run.solves().total() / ess.applyAsDouble(run)),
                median(own, run -> run.seconds().total() / ess.applyAsDouble(run)),
                (int) own.stream()
                        .filter(run -> Boolean.TRUE.equals(run.reliable()))
                        .count(),
                disagreement(own, all),
                List.copyOf(own),
                problem);
    }

    /** The consensus weighs runs by effective size, and listens to the reliable ones alone where there are any. */
    private static double disagreement(List<Summary> own, List<Summary> all) {
        List<Summary> reliable =
                all.stream().filter(run -> Boolean.TRUE.equals(run.reliable())).toList();
        List<Summary> voters = reliable.isEmpty() ? all : reliable;
        return IntStream.range(0, own.isEmpty() ? 0 : own.get(0).parameters().size())
                .mapToDouble(k -> {
                    ToDoubleFunction<Summary> mean =
                            run -> run.parameters().get(k).mean();
                    double sd = average(
                            voters, Summary::ess, run -> run.parameters().get(k).sd());
                    return Math.abs(average(own, run -> 1, mean) - average(voters, Summary::ess, mean)) / sd;
                })
                .max()
                .orElse(Double.NaN);
    }

    private static double average(
            List<Summary> runs, ToDoubleFunction<Summary> weight, ToDoubleFunction<Summary> value) {
        List<Summary> known = runs.stream()
                .filter(run -> Double.isFinite(weight.applyAsDouble(run) * value.applyAsDouble(run)))
                .toList();
        return known.stream()
                        .mapToDouble(run -> weight.applyAsDouble(run) * value.applyAsDouble(run))
                        .sum()
                / known.stream().mapToDouble(weight).sum();
    }

    private static double median(List<Summary> runs, ToDoubleFunction<Summary> value) {
        double[] sorted = runs.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
