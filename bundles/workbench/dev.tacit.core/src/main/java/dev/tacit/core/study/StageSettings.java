package dev.tacit.core.study;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Sampler;
import dev.tacit.io.StudyFile;
import dev.tacit.store.data.Goal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;

/** Reads a study's {@code [optimizer]} and {@code [sampler]} tables, and finds the providers that they name. */
public record StageSettings(StudyFile file) {
    /** With only an effective sample size to reach, a sampler that never gets there ends here. */
    private static final int MOST_FOR_ESS = 2_000_000;

    /** What summing up needs for each draw, with room to spare. */
    private static final int BYTES_A_DRAW = 110;

    public static final Goal NO_GOAL =
            new Goal(Settings.of(Map.of()).get(StudyKeys.SAMPLES), Double.NaN, Double.NaN, Double.NaN);

    public Settings ofOptimizer() {
        return file.settings().checked(StudyKeys.OF_STUDY).get(StudyKeys.OPTIMIZER);
    }

    public Settings ofSampler() {
        return file.settings().checked(StudyKeys.OF_STUDY).get(StudyKeys.SAMPLER);
    }

    public Settings ofReport() {
        return file.settings().checked(StudyKeys.OF_STUDY).get(StudyKeys.REPORT).checked(StudyKeys.OF_REPORT);
    }

    public long seed() {
        return ofSampler().get(StudyKeys.SEED);
    }

    /** Whether the workbench chooses the optimizer. */
    public boolean choosesOptimizer() {
        return ofOptimizer().get(StudyKeys.OPTIMIZER_TYPE).equals(StudyKeys.AUTO_OPTIMIZER);
    }

    /** The one that is named. Where the workbench chooses, the one that serves every model. */
    public Optimizer optimizer(WorkScope scope) {
        Optimizer optimizer = choosesOptimizer()
                ? scope.provider(Optimizer.class, "bfgs")
                : scope.provider(Optimizer.class, ofOptimizer(), StudyKeys.OPTIMIZER_TYPE);
        ofOptimizer().checked(StudyKeys.join(StudyKeys.OF_OPTIMIZER, optimizer.settings()));
        return optimizer;
    }

    public Hessian hessian(WorkScope scope) {
        return scope.provider(Hessian.class, ofSampler(), StudyKeys.HESSIAN);
    }

    public Sampler sampler(WorkScope scope) {
        return scope.provider(Sampler.class, ofSampler(), StudyKeys.SAMPLER_TYPE);
    }

    /** Refuses whatever can be refused before a solve is spent. Another sampler's keys pass, so that one can be swapped in. */
    public void validate(WorkScope scope) {
        optimizer(scope);
        List<Setting<?>> declared = new ArrayList<>(StudyKeys.join(
                StudyKeys.OF_SAMPLER,
                StudyKeys.join(sampler(scope).settings(), hessian(scope).settings())));
        List<String> others = keysOutside(declared);
        if (!others.isEmpty()) {
            StudyKeys.join(scope.settingsOfAll(Sampler.class), scope.settingsOfAll(Hessian.class)).stream()
                    .filter(setting -> others.contains(setting.key()))
                    .filter(setting ->
                            declared.stream().noneMatch(known -> known.key().equals(setting.key())))
                    .forEach(declared::add);
        }
        ofSampler().checked(declared);
        goal();
    }

    /** The keys of {@code [sampler]} that are none of these. */
    public List<String> keysOutside(List<Setting<?>> declared) {
        Set<String> known = declared.stream().map(Setting::key).collect(Collectors.toSet());
        return ofSampler().keys().stream().filter(key -> !known.contains(key)).toList();
    }

    public Goal goal() {
        return goal(NO_GOAL, ofSampler().keys());
    }

    /** {@code base}, changed by these keys of the table. */
    public Goal goal(Goal base, Collection<String> keys) {
        Settings table = ofSampler();
        ToDoubleBiFunction<Setting<Double>, Double> read =
                (key, otherwise) -> keys.contains(key.key()) ? table.get(key) : otherwise;
        boolean counted = keys.contains(StudyKeys.SAMPLES.key());
        int samples = counted ? table.get(StudyKeys.SAMPLES) : base.samples();
        double ess = read.applyAsDouble(StudyKeys.ESS, counted ? Double.NaN : base.ess());
        if (ess > 0) {
            samples = (int) Math.min(mostDraws(), Math.max(samples, Math.max(MOST_FOR_ESS, 10 * ess)));
        } else if (samples > mostDraws()) {
            throw table.error(
                    StudyKeys.SAMPLES,
                    "there is memory to sum up " + mostDraws() + " draws, not " + samples
                            + ". Ask for fewer, or give Java more, as with JAVA_OPTS=-Xmx8g.");
        }
        return new Goal(
                samples,
                ess,
                read.applyAsDouble(StudyKeys.MAX_SOLVES, base.maxSolves()),
                read.applyAsDouble(StudyKeys.MAX_SECONDS, base.maxSeconds()));
    }

    /** The study as a run stores it, with the workbench's own defaults written out. */
    public String resolved(Map<String, String> copies) {
        List<String> defaults = new ArrayList<>();
        for (Setting<Settings> table : List.of(StudyKeys.OPTIMIZER, StudyKeys.SAMPLER)) {
            for (Setting<?> key : Objects.requireNonNull(StudyKeys.byTable().get(table.key()))) {
                if (!file.settings().get(table).has(key)) {
                    key.fallback().ifPresent(value -> defaults.add(table.key() + "." + key.key() + "=" + value));
                }
            }
        }
        return file.with(defaults).toToml(copies);
    }

    public static int mostDraws() {
        return (int) Math.min(StudyKeys.MAX_SAMPLES, Runtime.getRuntime().maxMemory() / BYTES_A_DRAW);
    }
}
