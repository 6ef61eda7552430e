package dev.tacit.core.posterior;

import dev.tacit.api.Table;
import dev.tacit.api.inference.Target;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.noise.Noise;
import dev.tacit.core.evaluate.CostMeter;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.core.study.ProviderRegistry;
import dev.tacit.core.study.ScratchFolder;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.io.Observations;
import dev.tacit.io.PlannedTable;
import dev.tacit.io.StudyFile;
import dev.tacit.store.FolderLayout;
import dev.tacit.store.data.Estimate;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The study in a run folder, for asking about readings that it did not fit. A model is built only when it is to run. It
 * repeats none of the notes and warnings that the run gave.
 */
public final class StoredStudy implements AutoCloseable {
    private final ScratchFolder scratch = new ScratchFolder();
    private final List<PosteriorEngine> engines = new ArrayList<>();
    private final List<CostMeter> meters = new ArrayList<>();
    private final StudyFile file;
    private final OpenOptions options;
    private final WorkScope scope;

    /** A model of chosen rows. Its outputs are theirs, and then the forecasts. */
    public record Predictor(Posterior posterior, CostMeter meter) {
        public List<TaskResult> at(List<double[]> thetas) {
            return meter.run(
                    thetas.stream()
                            .map(theta -> new Task(Task.FINEST, Task.Kind.VALUE, theta, new double[0][]))
                            .toList(),
                    1);
        }
    }

    public StoredStudy(ProviderRegistry providers, Path folder, int threads) {
        file = StudyFile.read(folder.resolve(FolderLayout.STUDY), List.of());
        options = OpenOptions.of().withThreads(threads);
        scope = new WorkScope(providers, threads, scratch, Listener.SILENT);
    }

    /** One row for each of the run's readings. */
    public Table fitted() {
        return new PosteriorAssembler(file, scope).fitted();
    }

    /** The rows that have no value. */
    public Optional<Table> planned() {
        return new PosteriorAssembler(file, scope).planned();
    }

    /** Those of another file, which is read as the study's own is. */
    public Table planned(Path other, Consumer<String> warn) {
        Map<String, Object> keys = new LinkedHashMap<>();
        if (file.values().get(StudyKeys.OBSERVATIONS.key()) instanceof Map<?, ?> own) {
            own.forEach((key, value) -> keys.put(String.valueOf(key), value));
        }
        keys.remove("sheet");
        keys.put(Observations.FILE.key(), other.toAbsolutePath().toString());
        return PlannedTable.beside(
                StudyFile.standingFor(other, Map.of(StudyKeys.OBSERVATIONS.key(), keys))
                        .settings()
                        .get(StudyKeys.OBSERVATIONS),
                fitted(),
                warn);
    }

    /** {@code observations.sd}. */
    public Optional<Double> commonSd() {
        return file.settings().get(StudyKeys.OBSERVATIONS).find(StudyKeys.SD);
    }

    public ModelProvider models() {
        return new PosteriorAssembler(file, scope).models();
    }

    /** The study's kind of noise on these rows, of which some may have no value. */
    public Noise noiseOn(Table rows) {
        return new PosteriorAssembler(file, scope).noiseOn(rows).orElseThrow();
    }

    /** F as the run had it, which remembers the search's model runs. */
    public Target target(Estimate estimate) {
        PosteriorEngine engine = new PosteriorEngine(file, scope, options, true);
        return engine.target(metered(engine), file, estimate);
    }

    public Predictor predictor(Table rows) {
        // Only outputs are asked for, so the plainest noise will do.
        StudyFile plain = file.keeping(StudyKeys.OBSERVATIONS.key(), List.of()).with(List.of("observations.sd=1"));
        Posterior posterior = new PosteriorAssembler(plain, scope).assemble(false, Optional.of(rows));
        return new Predictor(posterior, metered(new PosteriorEngine(plain, scope, options, posterior)));
    }

    /** All that its models have spent. */
    public double solves() {
        return meters.stream().mapToDouble(CostMeter::solves).sum();
    }

    @Override
    public void close() {
        try (scratch) {
            engines.forEach(PosteriorEngine::close);
        }
    }

    private CostMeter metered(PosteriorEngine engine) {
        engines.add(engine);
        meters.add(engine.meter(scope));
        return meters.get(meters.size() - 1);
    }
}
