package dev.tacit.core;

import dev.tacit.api.InputException;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Target;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.run.RunLauncher;
import dev.tacit.core.run.RunOutcome;
import dev.tacit.core.search.ModeFinder;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.core.study.ProviderRegistry;
import dev.tacit.core.study.ScratchFolder;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.io.StudyFile;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.ProblemRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * An open study. It keeps its MAP and Hessian from one run to the next, and holds no sampler between them. Several threads
 * may run it at once. Overrides given to a stage are {@code table.key=value}, for {@code [optimizer]} and {@code [sampler]}.
 */
public final class Study implements AutoCloseable {
    private final ProviderRegistry providers;
    private final OpenOptions options;
    private final Listener listener;
    private final LongSupplier clock;
    private final ScratchFolder scratch = new ScratchFolder();
    private final StudyFile file;
    private PosteriorEngine engine;
    private ModeFinder estimator = new ModeFinder();

    Study(ProviderRegistry providers, StudyFile file, OpenOptions options, Listener listener, LongSupplier clock) {
        this.providers = providers;
        this.options = options;
        this.listener = listener;
        this.clock = clock;
        this.file = file;
        this.engine = assemble();
    }

    public Path file() {
        return file.file();
    }

    public ProblemRecord problem() {
        return engine().posterior().problem();
    }

    public Model model() {
        return engine().posterior().model();
    }

    public Prior prior() {
        return engine().posterior().prior();
    }

    /** The bundles of the model and the prior. */
    public List<Manifest.Bundle> bundles() {
        return engine().bundles();
    }

    /** F, with an account of its own. */
    public Target target() {
        PosteriorEngine current = engine();
        return current.target(current.meter(current.scope()), file);
    }

    /** Does tasks for a driver elsewhere. */
    public List<TaskResult> perform(List<Task> tasks) {
        PosteriorEngine current = engine();
        return current.guard(current.scope()).around(() -> current.dispatcher().run(tasks));
    }

    /** How many tasks keep this study's threads busy. */
    public int width() {
        return engine().dispatcher().width();
    }

    /** The MAP and Hessian, found now or remembered. */
    public Estimate optimize(List<String> overrides, Listener hearing) {
        PosteriorEngine current = engine();
        return estimator().estimate(current, plan(overrides), hearing, current.dispatcher()::run);
    }

    /**
     * Samples into a run folder, optimising first if need be. Once sampling has begun, an interrupt or a provider's removal
     * gives a result whose status is "stopped".
     */
    public RunOutcome sample(List<String> overrides, RunDestination output, Listener hearing) {
        StageSettings plan = plan(overrides);
        if (plan.goal().ess() > 0
                && plan.file().isOverridden("sampler.samples")
                && !plan.file().isOverridden("sampler.ess")) {
            hearing.warn("The study's sampler.ess takes the place of --samples. Give --ess, or remove that key.");
        }
        return new RunLauncher(engine(), estimator(), plan, plan.goal(), hearing).fresh(output);
    }

    @Override
    public synchronized void close() {
        try (scratch) {
            engine.close();
        }
    }

    /** The model is built anew once one of its providers has been swapped. Only a new solver leaves the MAP valid. */
    public synchronized PosteriorEngine engine() {
        Set<Class<? extends Provider>> lost = engine.scope().lost();
        if (!lost.isEmpty()) {
            PosteriorEngine stale = engine;
            engine = assemble();
            if (lost.contains(ModelProvider.class)
                    || lost.contains(PriorProvider.class)
                    || lost.contains(NoiseProvider.class)
                    || !engine.readSameAs(stale)) {
                estimator = new ModeFinder();
                listener.note("The model, the prior or the noise has been replaced, so the MAP will be found anew.");
            }
            stale.close();
        }
        return engine;
    }

    public synchronized ModeFinder estimator() {
        return estimator;
    }

    public StageSettings plan(List<String> overrides) {
        StudyFile changed = file.with(overrides);
        for (Setting<Settings> table :
                List.of(StudyKeys.MODEL, StudyKeys.PRIOR, StudyKeys.OBSERVATIONS, StudyKeys.REPORT)) {
            if (!Objects.equals(changed.values().get(table.key()), file.values().get(table.key()))) {
                throw new InputException("[" + table.key()
                        + "] cannot change in an open study. Open the study again with that setting.");
            }
        }
        return new StageSettings(changed);
    }

    private PosteriorEngine assemble() {
        try {
            return new PosteriorEngine(
                    file, new WorkScope(providers, options.threads(), scratch, listener, clock), options, true);
        } catch (RuntimeException e) {
            scratch.close();
            throw e;
        }
    }
}
