package dev.tacit.core.run;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Sampling.Kind;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.study.CommandHints;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.store.DrawLog;
import dev.tacit.store.Reporter;
import dev.tacit.store.RunFolder;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.Progress;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Takes a run that has its MAP and Hessian to its goal, and sums it up. */
public final class SamplingLoop {
    /** A run that has its effective sample size but fails the verdict may go on this many times as long. */
    private static final int PATIENCE = 4;

    /** In solves: some ten times the cost of a plain audit. */
    private static final int SHORT_RUN = 1000;

    private final PosteriorEngine engine;
    private final WorkScope scope;
    private final StageSettings plan;
    private final RunFolder folder;
    private final DrawRecorder recorder;

    SamplingLoop(PosteriorEngine engine, WorkScope scope, StageSettings plan, RunFolder folder, DrawRecorder recorder) {
        this.engine = engine;
        this.scope = scope;
        this.plan = plan;
        this.folder = folder;
        this.recorder = recorder;
    }

    /** A stop is a result too: its summary says so, and describes the draws that were kept. */
    RunOutcome finish(Goal goal, boolean report) throws IOException {
        DrawLog log = folder.log();
        Optional<String> stop = Optional.empty();
        Assessment assessment;
        try {
            assessment = goal.ess() > 0 ? toEss(log, goal) : toCount(log, goal);
        } catch (StopException e) {
            // The interrupt has had its effect, and would now only keep the summary from being written.
            Thread.interrupted();
            stop = Optional.of(e.getMessage() + " " + advice(folder));
            assessment = assess(goal.samples());
        }
        recorder.seal(log);
        if (folder.manifest().format() > 1) {
            drawPrior(goal, report && scope.names(Reporter.class).contains(Reporter.HTML) && stop.isEmpty());
        }
        for (String key : plan.keysOutside(StudyKeys.join(StudyKeys.OF_SAMPLER, scope.settingsOfTaken()))) {
            scope.warn("sampler." + key + " belongs to another sampler or Hessian, and has no effect here.");
        }
        Summary summary = new SummaryBuilder(plan, folder, assessment, stop)
                .of(List.of(engine.scope(), scope), engine.posterior().noise(), scope.listener());
        StoredRun stored = folder.save(summary, FieldMapper.of(engine.posterior(), folder, assessment));
        return new RunOutcome(folder.path(), summary, report ? report(stored) : Optional.empty());
    }

    /** The posterior is safe by now, so a stop here costs only the prior's bands. */
    private void drawPrior(Goal goal, boolean mayRun) throws IOException {
        SamplingBudget budget =
                new SamplingBudget(goal, folder.setup().orElseThrow().estimate());
        Progress progress = folder.log().progress();
        double spare = mayRun && Double.isNaN(goal.maxSeconds()) ? budget.solvesLeft(progress, progress.solves()) : 0;
        try {
            folder.save(new PriorSampler(engine, scope, plan).of(folder, recorder.priorOutputs(), spare));
        } catch (StopException e) {
            Thread.interrupted();
            scope.listener().warn("The prior was not drawn, so the report has no prior bands. " + e.getMessage());
        }
    }

    public static String advice(RunFolder folder) {
        return "All that was computed is kept. To go on: resume " + CommandHints.typed(folder.path());
    }

    private Assessment toCount(DrawLog log, Goal goal) throws IOException {
        if (!advance(log, goal.samples(), goal.samples())) {
            scope.note("The budget ended the run at " + log.progress().draws() + " draws.");
        }
        return inspected(assess(goal.samples()), goal.samples());
    }

    /** Each checkpoint follows from the draws before it, so a resumed run passes the same ones. */
    private Assessment toEss(DrawLog log, Goal goal) throws IOException {
        int count = (int) Math.min(goal.samples(), Math.max(200, Math.ceil(goal.ess())));
        int expected = count;
        long doubtedLimit = (long) PATIENCE * count;
        long limit = goal.samples();
        double wanted = goal.ess() * (1 - 1e-9);
        while (true) {
            boolean afforded = advance(log, count, expected);
            Assessment now = assess(count);
            if (now.ess() >= wanted) {
                limit = Math.min(limit, (long) PATIENCE * count);
            }
            boolean enough = now.worstEss() >= wanted;
            Optional<String> end = end(log.progress(), afforded, count, doubtedLimit, limit);
            now = enough || end.isPresent() ? inspected(now, count) : now;
            boolean sound =
                    now.verdict().reliable().orElse(true) && !now.coverage().suspect();
            if (end.isPresent() || (enough && (sound || now.coverage().hopeless()))) {
                if (!enough) {
                    warnOfShortfall(now, goal, end.orElseThrow());
                }
                return now;
            }
            double reached = Double.isNaN(now.worstEss()) ? 1 : Math.max(now.worstEss(), 1);
            double needed = enough ? 1.3 * count : 1.02 * count * goal.ess() / reached;
            if (!enough && now.ess() >= wanted) {
                // The least of many noisy sizes is too low just after a large weight, so a leap by it would overshoot.
                needed = Math.min(needed, 1.08 * count);
            }
            expected = (int) Math.min(limit, Math.max(needed, 1.04 * count));
            count = (int) Math.min(expected, 2L * count);
        }
    }

    /** Why the run cannot go on from this checkpoint, whatever its effective size. */
    private Optional<String> end(Progress progress, boolean afforded, int count, long doubtedLimit, long limit) {
        if (recorder.finished() && count >= progress.draws()) {
            return Optional.of("sampler has no more draws");
        }
        if (!afforded) {
            return Optional.of("budget ran out");
        }
        if (count >= doubtedLimit && doubtedForGood(progress)) {
            return Optional.of("sampler doubts its draws, and more would not cure that");
        }
        return count >= limit ? Optional.of("run reached " + count + " draws") : Optional.empty();
    }

    /** A doubt of a map is of the map itself. One of chains, such as too few crossings, may pass. */
    private static boolean doubtedForGood(Progress progress) {
        return !progress.doubts().isEmpty() && (progress.kind() == Kind.WEIGHTED || progress.kind() == Kind.CORRECTED);
    }

    private void warnOfShortfall(Assessment now, Goal goal, String cause) {
        String size = Double.isNaN(now.ess())
                ? "unknown, and may be"
                : String.format(
                        Locale.ROOT,
                        now.worstEss() < now.ess() - 1 ? "%.0f for the worst parameter," : "%.0f,",
                        now.worstEss());
        scope.warn(String.format(
                Locale.ROOT,
                "The effective sample size is %s short of the %.0f asked for, because the %s.",
                size,
                goal.ess(),
                cause));
    }

    /** Where the budget comes first, the audit takes its part, and what it leaves buys more draws. */
    private boolean advance(DrawLog log, int count, int expected) throws IOException {
        if (recorder.advance(log, count, expected)) {
            return true;
        }
        recorder.inspect(folder, true);
        recorder.release();
        return recorder.advance(log, count, expected);
    }

    /** Where the draws have failed a run already, an audit only betters the advice, and a short run does not pay for that. */
    private Assessment inspected(Assessment now, int count) throws IOException {
        Progress progress = folder.log().progress();
        boolean passing =
                now.verdict().reliable().orElse(false) && progress.doubts().isEmpty();
        return recorder.inspect(folder, passing || progress.solves() >= SHORT_RUN) ? assess(count) : now;
    }

    private Assessment assess(int count) throws IOException {
        return Assessment.of(
                folder,
                count,
                plan.ofSampler().get(StudyKeys.SMOOTHING),
                recorder.advice(plan.ofSampler().get(StudyKeys.SAMPLER_TYPE)));
    }

    /** The result is safe by now, so a report that fails is only a warning. */
    private Optional<Path> report(StoredRun stored) {
        if (!scope.names(Reporter.class).contains(Reporter.HTML)) {
            scope.listener().warn("No report is written, because its bundle is not running.");
            return Optional.empty();
        }
        scope.listener().progress("writing the report", 0, 0);
        try {
            return Optional.of(scope.provider(Reporter.class, Reporter.HTML).write(stored));
        } catch (IOException | RuntimeException e) {
            scope.listener()
                    .warn("The report could not be written (" + e + "). To try again: report "
                            + CommandHints.typed(folder.path()));
            return Optional.empty();
        }
    }
}
