package dev.tacit.core;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Mode;
import dev.tacit.store.BlockFile;
import dev.tacit.store.Estimate;
import dev.tacit.store.Goal;
import dev.tacit.store.Manifest;
import dev.tacit.store.RunFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Gets a run going in its folder, for the first time or again. */
final class Launch {
    private final Engine engine;
    private final Estimator estimator;
    private final Plan plan;
    private final Goal goal;
    private final Scope scope;
    private boolean worthKeeping;

    Launch(Engine engine, Estimator estimator, Plan plan, Goal goal, Listener listener) {
        this.goal = goal;
        this.engine = engine;
        this.estimator = estimator;
        this.plan = plan;
        this.scope = engine.scope().another(listener);
    }

    Result fresh(Output output) {
        plan.validate(scope);
        Map<String, Path> inputs = new HashMap<>(engine.inputs());
        inputs.putAll(plan.file().inputs());
        Path path = output.resolve(plan.file().file());
        try (RunFolder folder = RunFolder.claim(path, output.force())) {
            Recorder recorder = folder.holdsResult() ? replacing(folder, inputs) : starting(folder, inputs);
            return new Run(engine, scope, plan, folder, recorder).finish(goal, output.report());
        } catch (IOException e) {
            throw unwritable(path, e);
        } catch (UncheckedIOException e) {
            throw unwritable(path, Objects.requireNonNull(e.getCause()));
        }
    }

    /** @param force whether to go on although a provider's version, or the model's answer at the MAP, has changed */
    Result resumed(RunFolder folder, boolean force) throws IOException {
        plan.sampler(scope);
        // Taken only so that its keys are known: the Hessian itself may be stored already.
        scope.take(Hessian.class, plan.ofSampler().get(Keys.HESSIAN));
        sameVersions(folder.manifest().bundles(), force);
        if (folder.setup().isEmpty()) {
            save(folder, journaled(folder));
        }
        Estimate estimate = folder.setup().orElseThrow().estimate();
        if (folder.log().torn()) {
            scope.listener().warn("The last block of draws.bin is torn or damaged, and will be drawn again.");
        }
        sameModel(estimate, force);
        Recorder recorder = new Recorder(engine, scope, plan, estimate);
        recorder.restore(folder.log());
        sameVersions(folder.log().progress().bundles(), force);
        folder.reopen();
        folder.save(goal);
        return new Run(engine, scope, plan, folder, recorder).finish(goal, true);
    }

    static StopException unwritable(Path folder, IOException cause) {
        return new StopException(
                "Cannot use " + folder + ": " + RunFolder.reason(cause)
                        + ". What was saved is kept. Once that is put right: resume " + Hints.typed(folder),
                cause);
    }

    /** The earlier result stays until nothing but sampling is left to go wrong. */
    private Recorder replacing(RunFolder folder, Map<String, Path> inputs) throws IOException {
        Estimate estimate = estimator.estimate(engine, plan, scope.listener(), engine.dispatcher()::run);
        Recorder recorder = new Recorder(engine, scope, plan, estimate);
        begin(folder, inputs);
        save(folder, estimate);
        return recorder;
    }

    /** A run that ends with nothing computed, or on bad input, leaves no folder to block the next try. */
    private Recorder starting(RunFolder folder, Map<String, Path> inputs) throws IOException {
        begin(folder, inputs);
        try {
            Estimate estimate = journaled(folder);
            Recorder recorder = new Recorder(engine, scope, plan, estimate);
            save(folder, estimate);
            return recorder;
        } catch (InputException | StopException e) {
            Thread.interrupted();
            if (e instanceof StopException && worthKeeping) {
                throw new StopException(e.getMessage() + " " + Run.advice(folder), e);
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
            Journal journal = new Journal(file, engine.dispatcher());
            return estimator.estimate(engine, plan, scope.listener(), tasks -> {
                List<Answer> answers = journal.apply(tasks);
                worthKeeping |= !answers.stream().allMatch(Answer::failed);
                return answers;
            });
        }
    }

    private List<Manifest.Bundle> bundles() {
        return Recorder.union(engine.scope().bundles(), scope.bundles(), List.of());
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
