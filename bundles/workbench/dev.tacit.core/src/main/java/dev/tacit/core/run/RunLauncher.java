package dev.tacit.core.run;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Sampler;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.search.ModeFinder;
import dev.tacit.core.study.CommandHints;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.store.FolderLayout;
import dev.tacit.store.RunFolder;
import dev.tacit.store.codec.BlockFile;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.ProblemRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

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
        // Refuses a sampler that cannot serve before a folder is claimed.
        Set<Sampler.Need> needs = SamplerNeeds.checked(engine, scope, plan);
        Map<String, Path> inputs = new HashMap<>(engine.inputs());
        inputs.putAll(plan.file().inputs());
        Path path = output.resolve(plan.file().file());
        try (RunFolder folder = RunFolder.claim(path, output.force())) {
            DrawRecorder recorder =
                    folder.holdsResult() ? replacing(folder, inputs, needs) : starting(folder, inputs, needs);
            return new SamplingLoop(engine, scope, plan, folder, recorder).finish(goal, output.report());
        } catch (IOException e) {
            throw unwritable(path, e);
        } catch (UncheckedIOException e) {
            throw unwritable(path, Objects.requireNonNull(e.getCause()));
        } finally {
            engine.scope().stateFolder(Optional.empty());
        }
    }

    /** @param force whether to go on although a provider's version, or the model's answer at the MAP, has changed */
    public RunOutcome resumed(RunFolder folder, boolean force) throws IOException {
        engine.scope().stateFolder(Optional.of(modelState(folder)));
        plan.sampler(scope);
        // Taken only so that its keys are known: the Hessian itself may be stored already.
        scope.take(Hessian.class, plan.ofSampler().get(StudyKeys.HESSIAN));
        ResumeCheck check = new ResumeCheck(scope, force);
        check.sameProviders(folder.manifest().bundles(), bundles());
        if (folder.setup().isEmpty()) {
            folder.save(journaled(folder, SamplerNeeds.checked(engine, scope, plan)));
        }
        RunFolder.Setup setup = folder.setup().orElseThrow();
        if (folder.log().torn()) {
            scope.listener().warn("The last block of draws.bin is torn or damaged, and will be drawn again.");
        }
        check.sameModel(
                engine.target(engine.meter(scope), plan.file()),
                setup.estimate(),
                folder.log().draws());
        DrawRecorder recorder =
                new DrawRecorder(engine, scope, plan, setup, folder.manifest().format(), goal);
        recorder.restore(folder.log());
        check.sameProviders(folder.log().progress().bundles(), bundles());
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
    private DrawRecorder replacing(RunFolder folder, Map<String, Path> inputs, Set<Sampler.Need> needs)
            throws IOException {
        RunFolder.Setup setup = setUp(needs, engine.dispatcher()::run);
        DrawRecorder recorder = new DrawRecorder(engine, scope, plan, setup, Manifest.FORMAT, goal);
        begin(folder, inputs);
        folder.save(setup);
        return recorder;
    }

    /** A run that ends with nothing computed, or on bad input, leaves no folder to block the next try. */
    private DrawRecorder starting(RunFolder folder, Map<String, Path> inputs, Set<Sampler.Need> needs)
            throws IOException {
        begin(folder, inputs);
        try {
            RunFolder.Setup setup = journaled(folder, needs);
            DrawRecorder recorder = new DrawRecorder(engine, scope, plan, setup, Manifest.FORMAT, goal);
            folder.save(setup);
            return recorder;
        } catch (InputException | StopException e) {
            Thread.interrupted();
            if (e instanceof StopException && (worthKeeping || Files.exists(modelState(folder)))) {
                throw new StopException(e.getMessage() + " " + SamplingLoop.advice(folder), e);
            }
            folder.abandon();
            throw e;
        }
    }

    private void begin(RunFolder folder, Map<String, Path> inputs) throws IOException {
        StageSettings stored = new StageSettings(engine.settled(plan.file()));
        folder.begin(stored::resolved, inputs, plan.file().settings().folder(), plan.seed(), bundles(), goal);
        engine.scope().stateFolder(Optional.of(modelState(folder)));
    }

    private static Path modelState(RunFolder folder) {
        return folder.path().resolve(FolderLayout.MODEL_STATE);
    }

    /** @param model gets the search's tasks done */
    private RunFolder.Setup setUp(Set<Sampler.Need> needs, Function<List<Task>, List<TaskResult>> model) {
        ProblemRecord problem = engine.posterior().problem();
        SearchDecision decision = SearchDecision.of(needs, goal, engine, scope, plan);
        Estimate estimate =
                decision.search() ? estimator.estimate(engine, plan, scope.listener(), model) : Estimate.none(problem);
        return new RunFolder.Setup(problem, estimate.after(decision.timing()));
    }

    private RunFolder.Setup journaled(RunFolder folder, Set<Sampler.Need> needs) throws IOException {
        try (BlockFile file = folder.journal()) {
            SearchJournal journal = new SearchJournal(file, engine.dispatcher());
            return setUp(needs, tasks -> {
                List<TaskResult> answers = journal.apply(tasks);
                worthKeeping |= !answers.stream().allMatch(TaskResult::failed);
                return answers;
            });
        }
    }

    private List<Manifest.Bundle> bundles() {
        return DrawRecorder.union(engine.scope().bundles(), scope.bundles(), List.of());
    }
}
