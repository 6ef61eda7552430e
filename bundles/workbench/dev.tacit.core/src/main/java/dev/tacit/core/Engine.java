package dev.tacit.core;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Target;
import dev.tacit.io.StudyFile;
import dev.tacit.store.Layout;
import dev.tacit.store.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A study's posterior with the threads or machines that evaluate it. It lasts while the model's providers do. */
final class Engine implements AutoCloseable {
    private final Posterior posterior;
    private final Map<String, Path> inputs;
    private final Map<Path, String> digests = new HashMap<>();
    private final Dispatcher dispatcher;
    private volatile boolean closed;

    Engine(StudyFile file, Scope scope, Options options, boolean needValues) {
        posterior = Posterior.assemble(file, scope, needValues);
        try {
            inputs = file.inputs();
            for (Path input : inputs.values()) {
                digests.put(input, digest(input));
            }
            // Refuses a wrong ladder now, before any work is done.
            PosteriorTarget.of(
                    posterior,
                    new Meter(tasks -> List.of(), scope),
                    file.settings().get(Keys.OPTIMIZER));
            dispatcher = options.cluster().isEmpty()
                    ? new Threads(posterior.performer(), options.threads())
                    : scope.provider(Cluster.class, Cluster.GRID)
                            .connect(Settings.of(options.cluster()), shipment(file), scope);
        } catch (RuntimeException | Error e) {
            posterior.close();
            throw e;
        }
    }

    Posterior posterior() {
        return posterior;
    }

    Scope scope() {
        return posterior.scope();
    }

    Dispatcher dispatcher() {
        return dispatcher;
    }

    /** Stops work when the model, or a provider that the work has taken, goes away. */
    Guard guard(Scope work) {
        return () -> {
            work.check();
            scope().check();
            if (closed) {
                throw new StopException("The study was closed.");
            }
        };
    }

    Meter meter(Scope work) {
        return new Meter(dispatcher::run, guard(work));
    }

    Target target(Meter meter, StudyFile file) {
        return PosteriorTarget.of(posterior, meter, file.settings().get(Keys.OPTIMIZER));
    }

    /** The input files by key. A run's copies must be what the model read. */
    Map<String, Path> inputs() {
        digests.forEach((input, digest) -> {
            if (!digest(input).equals(digest)) {
                throw new InputException(input + " has changed since the study was opened. Open the study again.");
            }
        });
        return inputs;
    }

    boolean readSameAs(Engine other) {
        return digests.equals(other.digests);
    }

    /** The model and the prior. */
    List<Manifest.Bundle> bundles() {
        return scope().bundles().stream()
                .filter(bundle -> Set.of("model", "prior").contains(bundle.kind()))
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
        Map<String, String> names = Layout.copies(inputs, file.settings().folder());
        inputs.forEach((key, input) -> files.put(names.get(key), input));
        return new Cluster.Shipment(
                file.toToml(names), files, bundles(), posterior.performer().batchSize());
    }

    private static String digest(Path input) {
        try {
            return Layout.sha256(input);
        } catch (IOException e) {
            throw new InputException("Cannot read " + input + " any more. Restore it, and open the study again.", e);
        }
    }
}
