package dev.tacit.core.run;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Mode;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.search.ModeFinder;
import dev.tacit.core.study.CommandHints;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.store.RunFolder;
import dev.tacit.store.codec.BlockFile;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.Manifest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Gets a run going in its folder, for the first time or again. */
public final class RunLauncher {
    private final PosteriorEngine engine;
    private final ModeFinder estimator;
    private final StageSettings plan;
    private final Goal goal;
    private final WorkScope scope;
    private boolean worthKeeping;

    public RunLauncher(PosteriorEngine engine, ModeFinder estimator, StageSettings plan, Goal goal, Listener listener) {
        this.goal = goal;
        this.engine = engine;
        this.estimator = estimator;
        this.plan = plan;
        this.scope = engine.scope().another(listener);
    }

    public RunOutcome fresh(RunDestination output) {
        plan.validate(scope);
        Map<String, Path> inputs = new HashMap<>(engine.inputs());
        inputs.putAll(plan.file().inputs());
        Path path = output.resolve(plan.file().file());
        try (RunFolder folder = RunFolder.claim(path, output.force())) {
            DrawRecorder recorder = folder.holdsResult() ? replacing(folder, inputs) : starting(folder, inputs);
            return new SamplingLoop(engine, scope, plan, folder, recorder).finish(goal, output.report());
        } catch (IOException e) {
            throw unwritable(path, e);
        } catch (UncheckedIOException e) {
            throw unwritable(path, Objects.requireNonNull(e.getCause()));
        }
    }

    /** @param force whether to go on although a provider's version, or the model's answer at the MAP, has changed */
    public RunOutcome resumed(RunFolder folder, boolean force) throws IOException {
        plan.sampler(scope);
        // Taken only so that its keys are known: the Hessian itself may be stored already.
        scope.take(Hessian.class, plan.ofSampler().get(StudyKeys.HESSIAN));
        sameVersions(folder.manifest().bundles(), force);
        if (folder.setup().isEmpty()) {
            save(folder, journaled(folder));
        }
        Estimate estimate = folder.setup().orElseThrow().estimate();
        if (folder.log().torn()) {
            scope.listener().warn("The last block of draws.bin is torn or damaged, and will be drawn again.");
        }
        sameModel(estimate, force);
        DrawRecorder recorder = new DrawRecorder(engine, scope, plan, estimate);
        recorder.restore(folder.log());
        sameVersions(folder.log().progress().bundles(), force);
        folder.reopen();
        folder.save(goal);
        return new SamplingLoop(engine, scope, plan, folder, recorder).finish(goal, true);
    }

    public static StopException unwritable(Path folder, IOException cause) {
        return new StopException(
                "Cannot use " + folder + ": " + RunFolder.reason(cause)
                        + ". What was saved is kept. Once that is put right: resume " + CommandHints.typed(folder),
                cause);
    }

    /** The earlier result stays until nothing but sampling is left to go wrong. */
    private DrawRecorder replacing(RunFolder folder, Map<String, Path> inputs) throws IOException {
        Estimate estimate = estimator.estimate(engine, plan, scope.listener(), engine.dispatcher()::run);
        DrawRecorder recorder = new DrawRecorder(engine, scope, plan, estimate);
        begin(folder, inputs);
        save(folder, estimate);
        return recorder;
    }

    /** A run that ends with nothing computed, or on bad input, leaves no folder to block the next try. */
    private DrawRecorder starting(RunFolder folder, Map<String, Path> inputs) throws IOException {
        begin(folder, inputs);
        try {
            Estimate estimate = journaled(folder);
            DrawRecorder recorder = new DrawRecorder(engine, scope, plan, estimate);
            save(folder, estimate);
            return recorder;
        } catch (InputException | StopException e) {
            Thread.interrupted();
            if (e instanceof StopException && worthKeeping) {
                throw new StopException(e.getMessage() + " " + SamplingLoop.advice(folder), e);
            }
            folder.abandon();
            throw e;
        }
    }

    private void begin(RunFolder folder, Map<String, Path> inputs) throws IOException {
        folder.begin(plan::resolved, inputs, plan.file().settings().folder(), plan.seed(), bundles(), goal);
    }

    private void save(RunFolder folder, Estimate estimate) throws IOException {
        folder.save(new RunFolder.Setup(engine.posterior().problem(), estimate));
    }

    private Estimate journaled(RunFolder folder) throws IOException {
        try (BlockFile file = folder.journal()) {
            SearchJournal journal = new SearchJournal(file, engine.dispatcher());
            return estimator.estimate(engine, plan, scope.listener(), tasks -> {
                List<TaskResult> answers = journal.apply(tasks);
                worthKeeping |= !answers.stream().allMatch(TaskResult::failed);
                return answers;
            });
        }
    }

    private List<Manifest.Bundle> bundles() {
        return DrawRecorder.union(engine.scope().bundles(), scope.bundles(), List.of());
    }

    /** Solvers may change, as they give the same answers. The providers that shape the draws may not. */
    private void sameVersions(List<Manifest.Bundle> used, boolean force) {
        for (Manifest.Bundle then : used) {
            for (Manifest.Bundle now : bundles()) {
                boolean shapes = Set.of("model", "prior", "sampler").contains(then.kind());
                if (shapes && now.kind().equals(then.kind()) && now.name().equals(then.name()) && !now.equals(then)) {
                    changed(
                            "The run began with the " + then.kind() + " \"" + then.name() + "\" of " + then.bundle()
                                    + " " + then.version() + ", and now it is that of " + now.bundle() + " "
                                    + now.version() + ".",
                            force);
                }
            }
        }
    }

    /** A program or a server can change without any file of the study changing. */
    private void sameModel(Estimate estimate, boolean force) {
        Mode map = estimate.map();
        Evaluation now = engine.target(engine.meter(scope), plan.file())
                .values(new double[][] {map.theta()})
                .get(0);
        if (!(Math.abs(now.value() - map.objective()) <= 1e-4 + 1e-9 * Math.abs(map.objective()))) {
            changed(
                    "The model has changed since the run began: F at the MAP was " + map.objective() + ", and now "
                            + now.failure()
                                    .map(reason -> "it fails (" + reason + ")")
                                    .orElse("it is " + now.value()) + ".",
                    force);
        }
    }

    private void changed(String what, boolean force) {
        if (!force) {
            throw new InputException(what + " Restore it, start a new run, or mix the two with --force.");
        }
        scope.warn(what + " The draws mix the two.");
    }
}
