package dev.tacit.core;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Sampler;
import dev.tacit.io.StudyFile;
import dev.tacit.store.Goal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;

/** Reads a study's {@code [optimizer]} and {@code [sampler]} tables, and finds the providers that they name. */
record Plan(StudyFile file) {
    /** With only an effective sample size to reach, a sampler that never gets there ends here. */
    private static final int MOST_FOR_ESS = 2_000_000;

    /** What summing up needs for each draw, with room to spare. */
    private static final int BYTES_A_DRAW = 110;

    static final Goal NO_GOAL = new Goal(Settings.of(Map.of()).get(Keys.SAMPLES), Double.NaN, Double.NaN, Double.NaN);

    Settings ofOptimizer() {
        return file.settings().checked(Keys.OF_STUDY).get(Keys.OPTIMIZER);
    }

    Settings ofSampler() {
        return file.settings().checked(Keys.OF_STUDY).get(Keys.SAMPLER);
    }

    long seed() {
        return ofSampler().get(Keys.SEED);
    }

    Optimizer optimizer(Scope scope) {
        Optimizer optimizer = scope.provider(Optimizer.class, ofOptimizer(), Keys.OPTIMIZER_TYPE);
        ofOptimizer().checked(Keys.join(Keys.OF_OPTIMIZER, optimizer.settings()));
        return optimizer;
    }

    Hessian hessian(Scope scope) {
        return scope.provider(Hessian.class, ofSampler(), Keys.HESSIAN);
    }

    Sampler sampler(Scope scope) {
        return scope.provider(Sampler.class, ofSampler(), Keys.SAMPLER_TYPE);
    }

    /** Refuses whatever can be refused before a solve is spent. Another sampler's keys pass, so that one can be swapped in. */
    void validate(Scope scope) {
        optimizer(scope);
        List<Setting<?>> declared = new ArrayList<>(Keys.join(
                Keys.OF_SAMPLER,
                Keys.join(sampler(scope).settings(), hessian(scope).settings())));
        List<String> others = keysOutside(declared);
        if (!others.isEmpty()) {
            Keys.join(scope.settingsOfAll(Sampler.class), scope.settingsOfAll(Hessian.class)).stream()
                    .filter(setting -> others.contains(setting.key()))
                    .filter(setting ->
                            declared.stream().noneMatch(known -> known.key().equals(setting.key())))
                    .forEach(declared::add);
        }
        ofSampler().checked(declared);
        goal();
    }

    /** The keys of {@code [sampler]} that are none of these. */
    List<String> keysOutside(List<Setting<?>> declared) {
        Set<String> known = declared.stream().map(Setting::key).collect(Collectors.toSet());
        return ofSampler().keys().stream().filter(key -> !known.contains(key)).toList();
    }

    Goal goal() {
        return goal(NO_GOAL, ofSampler().keys());
    }

    /** {@code base}, changed by these keys of the table. */
    Goal goal(Goal base, Collection<String> keys) {
        Settings table = ofSampler();
        ToDoubleBiFunction<Setting<Double>, Double> read =
                (key, otherwise) -> keys.contains(key.key()) ? table.get(key) : otherwise;
        boolean counted = keys.contains(Keys.SAMPLES.key());
        int samples = counted ? table.get(Keys.SAMPLES) : base.samples();
        double ess = read.applyAsDouble(Keys.ESS, counted ? Double.NaN : base.ess());
        if (ess > 0) {
            samples = (int) Math.min(mostDraws(), Math.max(samples, Math.max(MOST_FOR_ESS, 10 * ess)));
        } else if (samples > mostDraws()) {
            throw table.error(
                    Keys.SAMPLES,
                    "there is memory to sum up " + mostDraws() + " draws, not " + samples
                            + ". Ask for fewer, or give Java more, as with JAVA_OPTS=-Xmx8g.");
        }
        return new Goal(
                samples,
                ess,
                read.applyAsDouble(Keys.MAX_SOLVES, base.maxSolves()),
                read.applyAsDouble(Keys.MAX_SECONDS, base.maxSeconds()));
    }

    /** The study as a run stores it, with the workbench's own defaults written out. */
    String resolved(Map<String, String> copies) {
        List<String> defaults = new ArrayList<>();
        for (Setting<Settings> table : List.of(Keys.OPTIMIZER, Keys.SAMPLER)) {
            for (Setting<?> key : Objects.requireNonNull(Keys.byTable().get(table.key()))) {
                if (!file.settings().get(table).has(key)) {
                    key.fallback().ifPresent(value -> defaults.add(table.key() + "." + key.key() + "=" + value));
                }
            }
        }
        return file.with(defaults).toToml(copies);
    }

    static int mostDraws() {
        return (int) Math.min(Keys.MAX_SAMPLES, Runtime.getRuntime().maxMemory() / BYTES_A_DRAW);
    }
}
