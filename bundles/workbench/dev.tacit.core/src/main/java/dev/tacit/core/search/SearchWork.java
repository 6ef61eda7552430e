package dev.tacit.core.search;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.core.evaluate.CostMeter;
import dev.tacit.core.evaluate.RunMemory;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.posterior.DifferenceSteps;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.posterior.TargetAids;
import dev.tacit.core.search.SearchBudget.Share;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StopGuard;
import dev.tacit.core.study.WorkScope;
import dev.tacit.store.data.Estimate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One stage's scope, account and clock, and the targets that it asks. It ends the stage where the model never runs. */
final class SearchWork implements TargetAids.Watcher {
    /** A model that has failed this often in one way, and never run, is broken. */
    private static final int BROKEN = 40;

    /** Each look at the clock waits for the slowest thread, which over this many batches costs little. */
    private static final int BATCHES_PER_LOOK = 4;

    final Posterior posterior;
    final StageSettings plan;
    final SearchBudget budget;
    final WorkScope scope;
    final StopGuard guard;
    final CostMeter meter;
    final TargetAids aids;

    /** With the coarser grids. */
    final Target ladder;

    /** Without them, for going on from near a minimum. */
    final Target target;

    private final Estimate.Stage before;
    private final DoubleSupplier stopwatch;
    private final Map<String, Integer> failures = new HashMap<>();
    private final SpreadRuns runs = new SpreadRuns();
    private int rationed = Integer.MAX_VALUE;
    private @Nullable Integer firstLevel;
    private boolean hasRun;
    private boolean cutShort;
    private @Nullable Share limit = Share.ALL;
    private TargetAids.Watcher watcher = TargetAids.Watcher.NONE;

    /** What every stage of one search shares. */
    record Order(
            PosteriorEngine engine,
            StageSettings plan,
            SearchBudget budget,
            Listener listener,
            Function<List<Task>, List<TaskResult>> model) {}

    /** Ends a provider's work early, from inside the target that it asks. */
    static final class Halt extends RuntimeException {
        private static final long serialVersionUID = 1;

        Halt() {
            super("the search has no more use for this work", null, false, false);
        }
    }

    /** @param before what earlier stages have spent of the budget */
    SearchWork(String activity, Order job, DifferenceSteps steps, RunMemory memory, Estimate.Stage before) {
        this.posterior = job.engine.posterior();
        this.plan = job.plan;
        this.budget = job.budget;
        this.before = before;
        this.hasRun = before.solves() > 0;
        this.scope = job.engine.scope().another(job.listener);
        this.stopwatch = scope.stopwatch();
        this.guard = job.engine.guard(scope);
        this.meter = new CostMeter(tasks -> run(activity, job, tasks), guard);
        this.aids = new TargetAids(steps, memory, List.of(), this);
        this.ladder = job.engine.target(meter, plan.file(), aids);
        this.target = job.engine.target(meter, plan.file().with(List.of("optimizer.grids=[]")), aids);
    }

    @Override
    public void saw(Evaluation point, boolean withDerivatives) {
        runs.add(point);
        watcher.saw(point, withDerivatives);
    }

    /** Empty if the watcher or the budget halted the work. */
    <T> Optional<T> watched(TargetAids.Watcher watching, Supplier<T> work) {
        watcher = watching;
        try {
            return Optional.of(work.get());
        } catch (Halt halt) {
            return Optional.empty();
        } finally {
            watcher = TargetAids.Watcher.NONE;
        }
    }

    /** Empty if it would go past that share of the budget. */
    <T> Optional<T> within(Share share, Supplier<T> work) {
        Share outer = limit;
        limit = share;
        try {
            return watched(TargetAids.Watcher.NONE, work);
        } finally {
            limit = outer;
        }
    }

    /** Halts the work that follows once it has asked for so many batches on the first grid that it asks for any. */
    void ration(int batches) {
        rationed = batches;
        firstLevel = null;
    }

    /** Returns whether the ration ran out. */
    boolean endRation() {
        boolean spent = rationed < 0;

        rationed = Integer.MAX_VALUE;
        return spent;
    }

    /** From here on, what is asked for is run whatever the budget. */
    void lift() {
        limit = null;
    }

    /** Whether so many more solves stay within a share of the budget. If not, the search counts as cut short. */
    boolean affords(Share share, double solves) {
        boolean allowed = budget.allows(share, before.solves() + meter.solves() + solves, before.seconds() + seconds());
        cutShort |= !allowed;
        return allowed;
    }

    boolean wasCutShort() {
        return cutShort;
    }

    SpreadRuns runs() {
        return runs;
    }

    double seconds() {
        return stopwatch.getAsDouble();
    }

    Estimate.Stage done() {
        return new Estimate.Stage(meter.solves(), seconds(), scope.notes(), scope.warnings());
    }

    private double cost(Task task) {
        return posterior.performer().level(task.level()).model().cost();
    }

    private List<TaskResult> run(String activity, Order job, List<Task> tasks) {
        double solves = tasks.stream()
                .mapToDouble(task -> (1 + task.vectors().length) * cost(task))
                .sum();
        int level = tasks.get(0).level();
        firstLevel = firstLevel == null ? level : firstLevel;
        rationed -= firstLevel == level ? 1 : 0;
        if (rationed < 0 || (limit != null && !affords(limit, solves))) {
            throw new Halt();
        }
        job.listener.progress(activity, 0, 0);
        List<TaskResult> answers =
                limit != null && Double.isFinite(budget.seconds()) ? inTime(job, tasks) : job.model.apply(tasks);
        hasRun |= !answers.stream().allMatch(TaskResult::failed);
        answers.stream().map(TaskResult::failure).filter(Objects::nonNull).forEach(this::failed);
        return answers;
    }

    /** One Jacobian may outlast the whole budget, and a cold model's pace cannot foretell that, so it is run in parts. */
    private List<TaskResult> inTime(Order job, List<Task> tasks) {
        int part = BATCHES_PER_LOOK * job.engine.dispatcher().width();
        List<TaskResult> answers = new ArrayList<>();
        while (answers.size() < tasks.size()) {
            if (!answers.isEmpty() && !affords(Share.ALL, 0)) {
                meter.charge(cost(tasks.get(0))
                        * answers.stream().mapToDouble(TaskResult::solves).sum());
                throw new Halt();
            }
            answers.addAll(
                    job.model.apply(tasks.subList(answers.size(), Math.min(tasks.size(), answers.size() + part))));
        }
        return answers;
    }

    private void failed(String reason) {
        // A model that is being taken down fails for that reason.
        guard.check();
        if (failures.isEmpty()) {
            scope.listener().note("The model failed at a point that the search tried: " + CostMeter.shortened(reason));
            failures.put("", 0);
        }
        // Messages that differ only in their numbers, such as a folder's or a parameter's, are alike.
        if (!hasRun && failures.merge(reason.replaceAll("[-+.\\d]+", "#"), 1, Integer::sum) >= BROKEN) {
            throw new StopException("The model failed at the centre of the prior and at every other start, " + BROKEN
                    + " times in the same way: " + CostMeter.shortened(reason));
        }
    }
}
