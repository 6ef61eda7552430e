package dev.tacit.core;

import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.StopException;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.noise.Noise;
import dev.tacit.core.posterior.PosteriorAssembler;
import dev.tacit.core.run.Assessment;
import dev.tacit.core.run.FieldMapper;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.run.RunLauncher;
import dev.tacit.core.run.RunOutcome;
import dev.tacit.core.run.SamplingLoop;
import dev.tacit.core.run.SummaryBuilder;
import dev.tacit.core.study.CommandHints;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.core.study.ProviderRegistry;
import dev.tacit.core.study.ScratchFolder;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.io.StudyFile;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.store.FolderLayout;
import dev.tacit.store.RunFolder;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.Summary;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Where work starts. Bad input is an {@link InputException}. Work that cannot go on is a {@link StopException}, and an
 * interrupt of the calling thread is the way to stop it.
 */
@Component(service = Workbench.class)
public final class Workbench {
    private static final List<String> OF_GOAL = Stream.of(
                    StudyKeys.SAMPLES, StudyKeys.ESS, StudyKeys.MAX_SOLVES, StudyKeys.MAX_SECONDS)
            .map(Setting::key)
            .toList();

    private final ProviderRegistry providers;
    private final LongSupplier clock;

    /** Something done with a stored run, while its folder is locked. */
    public interface Use<T> {
        T apply(StoredRun run) throws IOException;
    }

    @Activate
    public Workbench(@Reference ProviderRegistry providers) {
        this(providers, System::nanoTime);
    }

    /** @param clock in nanoseconds. Budgets of time are held against it */
    Workbench(ProviderRegistry providers, LongSupplier clock) {
        this.providers = providers;
        this.clock = clock;
    }

    public ProviderRegistry providers() {
        return providers;
    }

    /** Reads the study and builds its model, which goes on talking to the listener while the study is open. */
    public Study open(Path study, OpenOptions options, Listener listener) {
        return new Study(providers, read(study, options.overrides()), options, listener, clock);
    }

    /** A study file, or a model's own file that its provider makes a study of. */
    public StudyFile read(Path study, List<String> overrides) {
        for (String name : providers.names(ModelProvider.class)) {
            Optional<Map<String, Object>> keys = providers
                    .find(ModelProvider.class, name)
                    .flatMap(offer -> offer.provider().studyOf(study));
            if (keys.isPresent()) {
                Map<String, Object> model = new LinkedHashMap<>(Map.of(StudyKeys.MODEL_TYPE.key(), name));
                model.putAll(keys.get());
                return StudyFile.standingFor(study, Map.of(StudyKeys.MODEL.key(), model))
                        .with(overrides);
            }
        }
        return StudyFile.read(study, overrides);
    }

    /** Every stage, from the study to its report. */
    public RunOutcome run(Path study, OpenOptions options, RunDestination output, Listener listener) {
        try (Study open = open(study, options, listener)) {
            return open.sample(List.of(), output, listener);
        }
    }

    /**
     * Continues or extends a run. The overrides may set only its goal: {@code sampler.samples}, {@code ess},
     * {@code max_solves} and {@code max_seconds}.
     *
     * @param force whether to go on although a provider's version, or the model's answer at the MAP, has changed
     */
    public RunOutcome resume(Path path, OpenOptions options, boolean force, Listener listener) {
        try (RunFolder folder = RunFolder.open(path)) {
            StudyFile file = StudyFile.read(path.resolve(FolderLayout.STUDY), List.of());
            Goal goal = new StageSettings(file.with(options.overrides()))
                    .goal(folder.goal(), goalKeys(options.overrides()));
            int kept = folder.result().map(run -> run.summary().samples()).orElse(0);
            if (goal.samples() < kept) {
                throw new InputException(path + " already has " + kept
                        + " draws, and --samples counts them all. Ask for more than that.");
            }
            warnOfEdits(folder.manifest(), listener);
            try (Study study = new Study(providers, file, options, listener, clock)) {
                return new RunLauncher(study.engine(), study.estimator(), study.plan(List.of()), goal, listener)
                        .resumed(folder, force);
            }
        } catch (IOException e) {
            throw RunLauncher.unwritable(path, e);
        } catch (UncheckedIOException e) {
            throw RunLauncher.unwritable(path, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Hands over a stored run. One that was killed is summed up first, as far as it got. */
    public <T> T withResult(Path path, Listener listener, Use<T> use) {
        try (RunFolder folder = RunFolder.open(path)) {
            if (folder.setup().isEmpty()) {
                throw new InputException(
                        path + " stopped before it had the MAP, so it has no result yet. To go on: resume "
                                + CommandHints.typed(path));
            }
            if (folder.log().torn()) {
                listener.warn("The last block of draws.bin is torn or damaged, and is left out.");
            }
            Optional<StoredRun> result = folder.result();
            return use.apply(result.isPresent() ? result.get() : salvage(folder, listener));
        } catch (IOException e) {
            throw new StopException("Cannot use " + path + ": " + RunFolder.reason(e) + ".", e);
        }
    }

    /** A stored run's noise. It is empty where the run has no readings, and with a warning where its study does not open. */
    public Optional<Noise> noiseOf(Path folder, Listener listener) {
        try (ScratchFolder scratch = new ScratchFolder()) {
            StudyFile file = StudyFile.read(folder.resolve(FolderLayout.STUDY), List.of());
            return new PosteriorAssembler(file, new WorkScope(providers, 1, scratch, Listener.SILENT)).noiseAlone();
        } catch (InputException | StopException e) {
            listener.warn("What needs the noise model is left out, because the study does not open: " + e.getMessage());
            return Optional.empty();
        }
    }

    private StoredRun salvage(RunFolder folder, Listener listener) throws IOException {
        StageSettings plan = new StageSettings(StudyFile.read(folder.path().resolve(FolderLayout.STUDY), List.of()));
        RunFolder.Setup setup = folder.setup().orElseThrow();
        Optional<Summary> left = folder.summaryLeft();
        Goal goal = folder.goal();
        Assessment assessment = Assessment.of(
                folder,
                left.map(Summary::samples).orElse(goal.samples()),
                plan.ofSampler().get(StudyKeys.SMOOTHING),
                DrawAnalysis.ANOTHER_SAMPLER);
        boolean reached = assessment.draws().count() >= goal.samples()
                || (assessment.verdict().ess().orElse(0) >= goal.ess()
                        && assessment.verdict().reliable().orElse(true));
        Optional<String> stop = Optional.of(
                        "The run was cut off, or the end of its draws.bin was lost. " + SamplingLoop.advice(folder))
                .filter(words -> left.isEmpty() && !reached);
        stop.ifPresent(listener::warn);
        Summary summary = left.isPresent()
                ? left.get()
                : new SummaryBuilder(plan, folder, assessment, stop)
                        .of(List.of(), noiseOf(folder.path(), listener), listener);
        List<FieldMaps> maps = List.of();
        if (setup.problem().coefficients().length > 0) {
            try (Study study = new Study(providers, plan.file(), OpenOptions.of(), Listener.SILENT, clock)) {
                maps = FieldMapper.of(study.engine().posterior(), folder, assessment);
            } catch (InputException | StopException e) {
                listener.warn("There are no maps, because the study does not open: " + e.getMessage());
            }
        }
        return folder.save(summary, maps);
    }

    private static List<String> goalKeys(List<String> overrides) {
        List<String> keys =
                overrides.stream().map(text -> text.split("=", 2)[0].strip()).toList();
        for (String key : keys) {
            if (OF_GOAL.stream().noneMatch(known -> key.equals("sampler." + known))) {
                throw new InputException(key + " cannot change when a run is resumed: only sampler."
                        + String.join(", sampler.", OF_GOAL) + " can. Start a new run for that.");
            }
        }
        return keys.stream().map(key -> key.substring("sampler.".length())).toList();
    }

    private static void warnOfEdits(Manifest manifest, Listener listener) throws IOException {
        for (Manifest.Input input : manifest.inputs()) {
            File original = new File(input.original());
            if (original.isFile()
                    && original.canRead()
                    && !FolderLayout.sha256(original.toPath()).equals(input.sha256())) {
                listener.warn(original + " has changed since the run began. The run goes on with its own copy, "
                        + input.copy() + ".");
            }
        }
    }
}
