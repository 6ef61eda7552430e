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
import dev.tacit.io.StudyFile;
import dev.tacit.store.Estimate;
import dev.tacit.store.Manifest;
import dev.tacit.store.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * An open study. It keeps its MAP and Hessian from one run to the next, and holds no sampler between them. Several threads
 * may run it at once. Overrides given to a stage are {@code table.key=value}, for {@code [optimizer]} and {@code [sampler]}.
 */
public final class Study implements AutoCloseable {
    private final Providers providers;
    private final Options options;
    private final Listener listener;
    private final Scratch scratch = new Scratch();
    private final StudyFile file;
    private Engine engine;
    private Estimator estimator = new Estimator();

    Study(Providers providers, StudyFile file, Options options, Listener listener) {
        this.providers = providers;
        this.options = options;
        this.listener = listener;
        this.file = file;
        this.engine = assemble();
    }

    public Path file() {
        return file.file();
    }

    public Problem problem() {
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
        Engine current = engine();
        return current.target(current.meter(current.scope()), file);
    }

    /** Does tasks for a driver elsewhere. */
    public List<Answer> perform(List<Task> tasks) {
        Engine current = engine();
        return current.guard(current.scope()).around(() -> current.dispatcher().run(tasks));
    }

    /** How many tasks keep this study's threads busy. */
    public int width() {
        return engine().dispatcher().width();
    }

    /** The MAP and Hessian, found now or remembered. */
    public Estimate optimize(List<String> overrides, Listener hearing) {
        Engine current = engine();
        return estimator().estimate(current, plan(overrides), hearing, current.dispatcher()::run);
    }

    /**
     * Samples into a run folder, optimising first if need be. Once sampling has begun, an interrupt or a provider's removal
     * gives a result whose status is "stopped".
     */
    public Result sample(List<String> overrides, Output output, Listener hearing) {
        Plan plan = plan(overrides);
        return new Launch(engine(), estimator(), plan, plan.goal(), hearing).fresh(output);
    }

    /** Runs each sampler from one MAP, on an equal budget of solves, once for each seed. No samplers means all. */
    public Comparison compare(
            List<String> samplers, double budget, int seeds, List<String> overrides, Listener hearing) {
        return new Contest(this, overrides, hearing).run(samplers, budget, seeds);
    }

    /** Validates the study, tests the model's derivatives, and estimates what a run costs. */
    public Checkup check(Listener hearing) {
        return new Examiner(engine(), plan(List.of()), hearing).examine();
    }

    @Override
    public synchronized void close() {
        try (scratch) {
            engine.close();
        }
    }

    /** The model is built anew once one of its providers has been swapped. Only a new solver leaves the MAP valid. */
    synchronized Engine engine() {
        Set<Class<? extends Provider>> lost = engine.scope().lost();
        if (!lost.isEmpty()) {
            Engine stale = engine;
            engine = assemble();
            if (lost.contains(ModelProvider.class) || lost.contains(PriorProvider.class) || !engine.readSameAs(stale)) {
                estimator = new Estimator();
                listener.note("The model or the prior has been replaced, so the MAP will be found anew.");
            }
            stale.close();
        }
        return engine;
    }

    synchronized Estimator estimator() {
        return estimator;
    }

    Plan plan(List<String> overrides) {
        StudyFile changed = file.with(overrides);
        for (Setting<Settings> table : List.of(Keys.MODEL, Keys.PRIOR, Keys.OBSERVATIONS)) {
            if (!Objects.equals(changed.values().get(table.key()), file.values().get(table.key()))) {
                throw new InputException("[" + table.key()
                        + "] cannot change in an open study. Open the study again with that setting.");
            }
        }
        return new Plan(changed);
    }

    private Engine assemble() {
        try {
            return new Engine(file, new Scope(providers, options.threads(), scratch, listener), options, true);
        } catch (RuntimeException e) {
            scratch.close();
            throw e;
        }
    }
}
