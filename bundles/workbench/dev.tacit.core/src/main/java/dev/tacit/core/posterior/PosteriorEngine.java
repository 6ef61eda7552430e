package dev.tacit.core.posterior;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Target;
import dev.tacit.core.evaluate.Cluster;
import dev.tacit.core.evaluate.CostMeter;
import dev.tacit.core.evaluate.Dispatcher;
import dev.tacit.core.evaluate.ThreadDispatcher;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.core.study.StopGuard;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.io.StudyFile;
import dev.tacit.store.FolderLayout;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A study's posterior with the threads or machines that evaluate it. It lasts while the model's providers do. */
public final class PosteriorEngine implements AutoCloseable {
    private final Posterior posterior;
    private final Map<String, Path> inputs;
    private final Map<Path, String> digests = new HashMap<>();
    private final Dispatcher dispatcher;
    private volatile boolean closed;

    public PosteriorEngine(StudyFile file, WorkScope scope, OpenOptions options, boolean needValues) {
        this(file, scope, options, new PosteriorAssembler(file, scope).assemble(needValues, Optional.empty()));
    }

    PosteriorEngine(StudyFile file, WorkScope scope, OpenOptions options, Posterior assembled) {
        posterior = assembled;
        try {
            inputs = file.inputs();
            for (Path input : inputs.values()) {
                digests.put(input, digest(input));
            }
            // Refuses a wrong ladder now, before any work is done.
            target(new CostMeter(tasks -> List.of(), scope), file);
            dispatcher = options.cluster().isEmpty()
                    ? new ThreadDispatcher(posterior.performer(), options.threads())
                    : scope.provider(Cluster.class, Cluster.GRID)
                            .connect(Settings.of(options.cluster()), shipment(file), scope);
        } catch (RuntimeException | Error e) {
            posterior.close();
            throw e;
        }
    }

    public Posterior posterior() {
        return posterior;
    }

    public WorkScope scope() {
        return posterior.scope();
    }

    public Dispatcher dispatcher() {
        return dispatcher;
    }

    /** Stops work when the model, or a provider that the work has taken, goes away. */
    public StopGuard guard(WorkScope work) {
        return () -> {
            work.check();
            scope().check();
            if (closed) {
                throw new StopException("The study was closed.");
            }
        };
    }

    public CostMeter meter(WorkScope work) {
        return new CostMeter(dispatcher::run, guard(work));
    }

    /** F with nothing remembered, so that every point is run. */
    public Target target(CostMeter meter, StudyFile file) {
        return target(meter, file, TargetAids.plain(posterior, file.settings().get(StudyKeys.OPTIMIZER)));
    }

    /** F for the stages after a search, with its runs and its difference steps. */
    public Target target(CostMeter meter, StudyFile file, Estimate estimate) {
        return target(
                meter,
                file,
                TargetAids.after(estimate, posterior, file.settings().get(StudyKeys.OPTIMIZER)));
    }

    public Target target(CostMeter meter, StudyFile file, TargetAids aids) {
        return PosteriorTarget.of(posterior, meter, file.settings().get(StudyKeys.OPTIMIZER), aids);
    }

    /** The input files by key. A run's copies must be what the model read. */
    public Map<String, Path> inputs() {
        digests.forEach((input, digest) -> {
            if (!digest(input).equals(digest)) {
                throw new InputException(input + " has changed since the study was opened. Open the study again.");
            }
        });
        return inputs;
    }

    /** The study with the model's own choices written in, for whoever is to build the same model again. */
    public StudyFile settled(StudyFile file) {
        return file.with(new TreeMap<>(posterior.model().settledKeys())
                .entrySet().stream()
                        .map(key -> "model." + key.getKey() + "=\"" + key.getValue() + "\"")
                        .toList());
    }

    public boolean readSameAs(PosteriorEngine other) {
        return digests.equals(other.digests);
    }

    /** The model, the prior and the noise. */
    public List<Manifest.Bundle> bundles() {
        return scope().bundles().stream()
                .filter(bundle -> Set.of("model", "prior", "noise").contains(bundle.kind()))
                .toList();
    }

    @Override
    public void close() {
        closed = true;
        try {
            dispatcher.close();
        } finally {
            posterior.close();
        }
    }

    private Cluster.Shipment shipment(StudyFile file) {
        Map<String, Path> files = new TreeMap<>();
        Map<String, String> names = FolderLayout.copies(inputs, file.settings().folder());
        inputs.forEach((key, input) -> files.put(names.get(key), input));
        return new Cluster.Shipment(
                settled(file).toToml(names),
                files,
                bundles(),
                posterior.performer().batchSize());
    }

    private static String digest(Path input) {
        try {
            return FolderLayout.sha256(input);
        } catch (IOException e) {
            throw new InputException("Cannot read " + input + " any more. Restore it, and open the study again.", e);
        }
    }
}
