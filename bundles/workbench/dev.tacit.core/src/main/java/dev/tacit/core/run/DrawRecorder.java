package dev.tacit.core.run;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.core.evaluate.CostMeter;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StopGuard;
import dev.tacit.core.study.WorkScope;
import dev.tacit.store.DrawLog;
import dev.tacit.store.RunFolder;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.Findings;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.Progress;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Calls a sampler, and writes what it draws to the log, each time with the state that it had reached. */
final class DrawRecorder {
    private static final double SAVE_SECONDS = 2;

    /** A state of megabytes is saved less often, so that it adds about this much to the log each second. */
    private static final double STATE_BYTES_A_SECOND = 50_000;

    private static final double LONGEST_UNSAVED_SECONDS = 30;
    private static final int BLOCK_BYTES = 1 << 18;
    private static final int LARGEST_BLOCK = 1 << 24;

    private final PosteriorEngine engine;
    private final WorkScope scope;
    private final SamplingBudget budget;
    private final boolean whole;
    private final CostMeter meter;
    private final RowBuilder rows;
    private final Sampling sampling;
    private final CallPacer pacer;
    private final RunInspector inspector;
    private final SamplingJob job;
    private final List<DrawRow> pending = new ArrayList<>();
    private Progress progress = Progress.NONE;
    private byte[] state = new byte[0];
    private double synced;
    private long pendingBytes;
    private boolean auditable = true;
    private boolean reserving = true;

    /** Starts the sampler, which spends nothing yet. */
    DrawRecorder(
            PosteriorEngine engine, WorkScope scope, StageSettings plan, RunFolder.Setup setup, int format, Goal goal) {
        this.engine = engine;
        this.scope = scope;
        this.budget = new SamplingBudget(goal, setup.estimate());
        this.whole = format > 1;
        this.meter = engine.meter(scope);
        this.inspector = new RunInspector(engine, scope, plan, setup.estimate());
        meter.budget(() -> Math.max(0, solvesLeft() - reserve()));
        Target target = engine.target(meter, plan.file(), setup.estimate());
        inspector.watch(meter, target);
        RandomStreams streams = new RandomStreams(plan.seed());
        this.rows = new RowBuilder(engine.posterior(), setup.problem(), whole, target, streams);
        this.job = new SamplingJob(target, setup.estimate().modes(), plan.ofSampler(), streams, scope);
        this.sampling = engine.guard(scope).around(() -> plan.sampler(scope).start(job));
        this.pacer = new CallPacer(
                2 * target.dimension() + engine.posterior().performer().outputs());
    }

    /** Takes the sampler to the end of the log. */
    void restore(DrawLog log) throws IOException {
        progress = log.progress();
        synced = progress.seconds();
        inspector.restore(progress.findings());
        meter.restore(progress.solves(), progress.failures());
        state = log.state().orElse(state);
        if (log.state().isPresent()) {
            sampling.restore(new DataInputStream(new ByteArrayInputStream(state)));
            auditable = auditable();
        }
    }

    /**
     * Samples until the log has this many draws or the sampler has no more, and says whether the budget allowed it. However it ends, the log gets all
     * that whole calls of the sampler have drawn.
     *
     * @param expected how many draws the run is thought to need, for the progress bar
     */
    boolean advance(DrawLog log, int draws, int expected) throws IOException {
        try {
            while (progress.draws() < draws && !finished()) {
                double solvesLeft = budget.ofSolves(progress.solves()) - reserve();
                double secondsLeft = budget.ofSeconds(progress);
                if (meter.solvesLeft() <= 0 || secondsLeft <= 0) {
                    return false;
                }
                step(pacer.wanted(engine.dispatcher().width(), draws - progress.draws(), solvesLeft));
                show(
                        expected,
                        1 - solvesLeft / budget.goal().maxSolves(),
                        1 - secondsLeft / budget.goal().maxSeconds());

                if (saveIsDue(log)
                        || pendingBytes >= Math.min(LARGEST_BLOCK, Math.max(BLOCK_BYTES, 8L * state.length))) {
                    flush(log);
                }
            }
            return true;
        } finally {
            flush(log);
        }
    }

    /** The log stores a state from where it first differs from the last. */
    private boolean saveIsDue(DrawLog log) {
        double unsaved = progress.seconds() - synced;
        if (unsaved < SAVE_SECONDS) {
            return false;
        }
        int shared = Arrays.mismatch(log.state().orElse(state), state);
        double fresh = shared < 0 ? 0 : state.length - shared;
        return unsaved >= Math.min(LONGEST_UNSAVED_SECONDS, fresh / STATE_BYTES_A_SECOND);
    }

    private double solvesLeft() {
        return budget.solvesLeft(progress, meter.solves());
    }

    /** What is held back from the sampler for the audit. */
    private double reserve() {
        return reserving && auditable ? inspector.reserve(meter.solves() + solvesLeft()) : 0;
    }

    /** Lets the sampler spend what the audit has left of the budget. */
    void release() {
        reserving = false;
    }

    /**
     * Follows up a point that is better than the MAP, and makes the audit if one is wanted and due.
     *
     * @return whether that has added to what the run knows
     */
    boolean inspect(RunFolder folder, boolean audit) throws IOException {
        DoubleSupplier stopwatch = scope.stopwatch();
        Findings before = inspector.findings();
        meter.charge(inspector.improve(folder, solvesLeft()));
        if (audit && auditable && progress.draws() > 0) {
            meter.charge(inspector.audit(folder, meter.solves(), solvesLeft()));
            meter.charge(inspector.improve(folder, solvesLeft()));
        }
        if (inspector.findings().equals(before)) {
            return false;
        }
        record(List.of(), stopwatch.getAsDouble());
        flush(folder.log());
        return true;
    }

    /** A clause that names the sampler to try in place of this one. */
    String advice(String sampler) {
        Sampling.Choice choice = progress.choice();
        return SamplerAdvice.instead(choice == null ? List.of(sampler) : List.of(sampler, choice.sampler()), job);
    }

    boolean finished() {
        return sampling.finished();
    }

    /** Ends the log with a block of no draws, so that damage to any draw is told apart from a torn end. */
    void seal(DrawLog log) throws IOException {
        if (log.state().isPresent()) {
            log.append(List.of(), progress, state);
            log.sync();
        }
    }

    private void step(int wanted) throws IOException {
        DoubleSupplier stopwatch = scope.stopwatch();
        StopGuard guard = engine.guard(scope);
        List<DrawRow> drawn = guard.around(() -> rows.of(
                sampling.next(wanted), progress.draws(), !sampling.statistics().isEmpty()));
        ByteArrayOutputStream saved = new ByteArrayOutputStream(state.length);
        sampling.save(new DataOutputStream(saved));
        double seconds = stopwatch.getAsDouble();
        pacer.record(wanted, drawn.size(), meter.solves() - progress.solves(), seconds);
        state = saved.toByteArray();
        auditable = auditable();
        record(drawn, seconds);
    }

    private boolean auditable() {
        return !sampling.searchesWholePrior() && sampling.kind() != Sampling.Kind.APPROXIMATE;
    }

    private void record(List<DrawRow> drawn, double seconds) {
        int count = progress.draws() + drawn.size();
        progress = new Progress(
                count,
                count == 0 ? null : sampling.kind(),
                meter.solves(),
                progress.seconds() + seconds,
                meter.failures(),
                new TreeMap<>(sampling.figures()),
                List.copyOf(sampling.doubts()),
                sampling.choice().orElse(null),
                union(progress.notes(), engine.scope().notes(), scope.notes()),
                union(progress.warnings(), engine.scope().warnings(), scope.warnings()),
                union(progress.bundles(), scope.bundles(), List.of()),
                statistics(drawn),
                inspector.findings());
        pending.addAll(drawn);
        drawn.forEach(row -> pendingBytes += (long) Double.BYTES * (row.values().length + row.predictions().length));
    }

    private List<String> statistics(List<DrawRow> drawn) {
        List<String> names = whole ? List.copyOf(sampling.statistics()) : List.of();
        if (drawn.stream().anyMatch(row -> row.statistics().length != names.size())) {
            throw new StopException(
                    "The sampler gave a draw that does not have one number for each of its statistics, " + names + ".");
        }
        return names;
    }

    /** The shares of the budgets are NaN where there is none. */
    private void show(int expected, double ofSolves, double ofSeconds) {
        double budgeted = DoubleStream.of(ofSolves, ofSeconds)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0)
                * expected;
        if (progress.draws() == 0) {
            scope.listener().progress(sampling.activity(), 0, 0);
        } else {
            scope.listener().progress("sampling", Math.min(expected, Math.max(progress.draws(), budgeted)), expected);
        }
    }

    private void flush(DrawLog log) throws IOException {
        if (progress != log.progress()) {
            log.append(pending, progress, state);
            pending.clear();
            pendingBytes = 0;
        }
        if (progress.seconds() - synced >= SAVE_SECONDS) {
            log.sync();
            synced = progress.seconds();
        }
    }

    static <T> List<T> union(List<T> first, List<T> second, List<T> third) {
        return Stream.of(first, second, third).flatMap(List::stream).distinct().toList();
    }

    List<double[]> priorOutputs() {
        return sampling.priorOutputs();
    }
}
