package dev.tacit.core.study;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.io.Observations;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys of a study that the workbench reads itself. Providers declare the rest. */
public final class StudyKeys {
    static final int MAX_SAMPLES = 100_000_000;

    public static final Setting<String> TITLE = Setting.text("title").optional().help("A title for the report.");
    public static final Setting<Settings> MODEL = Setting.table("model").help("What predicts the observations.");
    public static final Setting<Settings> PRIOR =
            Setting.table("prior").optional().help("What is believed before the data.");
    public static final Setting<Settings> OBSERVATIONS =
            Setting.table("observations").orElse(Map.of()).help("The data.");
    public static final Setting<Settings> OPTIMIZER =
            Setting.table("optimizer").orElse(Map.of()).help("How the MAP is found.");
    static final Setting<Settings> SAMPLER =
            Setting.table("sampler").orElse(Map.of()).help("How the posterior is sampled.");

    public static final Setting<Settings> REPORT =
            Setting.table("report").orElse(Map.of()).help("What the report shows.");

    public static final Setting<Object> FIELD_THRESHOLD = Setting.number("field_threshold")
            .<Object>map(number -> number)
            .or(Setting.table("field_threshold"))
            .optional()
            .help(
                    "Maps show the chance that a field is above this. Name each of several, as in { k1 = 0.5 }. By default, its prior mean.");
    public static final Setting<String> LENGTH_UNIT =
            Setting.text("length_unit").optional().help("The unit of x and y, for the scale bar.");

    public static final Setting<Integer> PRIOR_RUNS = Setting.integer("prior_runs", 0, 1000)
            .optional()
            .help(
                    "Model runs for the prior's bands, where none were made anyway and a budget has room. A band needs 10. By default 2% of the solves, up to 100, and none if that is under 20.");

    public static final Setting<String> READING_UNIT = Setting.text("unit")
            .optional()
            .help("The unit of each reading that has none in a column \"unit\". It is only a label.");
    public static final Setting<String> TIME_UNIT =
            Setting.text("time_unit").optional().help("The unit of times that are numbers. It is only a label.");

    public static final Setting<String> MODEL_TYPE = Setting.text("type").help("The name of a model.");
    public static final Setting<String> PRIOR_TYPE = Setting.text("type").help("The name of a prior.");

    public static final Setting<Double> SD =
            Setting.positive("sd").optional().help("The noise sd of each reading that states none.");
    /** Which factors on the stated sds are estimated. */
    public enum EstimatedLevels {
        NONE,
        ONE,
        PER_GROUP
    }

    public static final Setting<EstimatedLevels> ESTIMATE_NOISE = Setting.flag("estimate_noise")
            .map(on -> on ? EstimatedLevels.ONE : EstimatedLevels.NONE)
            .or(Setting.choice("estimate_noise", "group").map(group -> EstimatedLevels.PER_GROUP))
            .orElse(false)
            .help(
                    "Take every sd as a guess, and estimate one factor on them all, or with \"group\" one for each group.");

    public static final Setting<Settings> NOISE = Setting.table("noise")
            .orElse(Map.of())
            .help("How readings scatter about the model, as in { type = \"normal\" }, with that noise's own keys.");
    public static final Setting<String> NOISE_TYPE =
            Setting.text("type").orElse("normal").help("The name of a noise model.");

    /** The optimizer's type that leaves the choice to the workbench. */
    public static final String AUTO_OPTIMIZER = "auto";

    public static final Setting<String> OPTIMIZER_TYPE = Setting.text("type")
            .orElse(AUTO_OPTIMIZER)
            .help("The name of an optimizer, or auto for the one that suits the model and the data.");
    public static final Setting<List<Integer>> GRIDS = Setting.integer("grids", 0, Integer.MAX_VALUE)
            .list()
            .optional()
            .help("The levels to climb, coarsest first. The model's own level always comes last. [] uses that alone.");
    public static final Setting<Integer> STARTS = Setting.integer("starts", 1, 1000)
            .optional()
            .help(
                    "How many points to optimise from. By default, as many as a sweep of the prior calls for with up to 20 scalars, and otherwise 1.");
    public static final Setting<Double> STEP = Setting.positive("step")
            .where("a number from 1e-12 to 1", step -> step >= 1e-12 && step <= 1)
            .optional()
            .help(
                    "The step of finite differences, in prior standard deviations. By default each parameter's is fitted.");

    public static final Setting<String> SAMPLER_TYPE =
            Setting.text("type").orElse("auto").help("The name of a sampler.");
    public static final Setting<Integer> SAMPLES =
            Setting.integer("samples", 1, MAX_SAMPLES).orElse(10_000).help("How many draws to keep, over all chains.");
    static final Setting<Long> SEED = Setting.whole("seed").orElse(1).help("One seed gives one result.");
    public static final Setting<String> HESSIAN =
            Setting.text("hessian").orElse("gauss-newton").help("The name of a Hessian.");
    public static final Setting<Double> ESS = Setting.positive("ess")
            .optional()
            .help("Sample until this effective sample size, in place of a fixed number of draws.");
    public static final Setting<Double> MAX_SOLVES = Setting.positive("max_solves")
            .optional()
            .help("End once this many fine solves are spent, set-up included.");
    public static final Setting<Double> MAX_SECONDS =
            Setting.positive("max_seconds").optional().help("End once this much time is spent, set-up included.");
    public static final Setting<Boolean> SMOOTHING = Setting.flag("pareto_smoothing")
            .orElse(false)
            .help("Smooth the largest weights: less variance for a little bias.");

    public static final List<Setting<?>> OF_STUDY =
            List.of(TITLE, MODEL, PRIOR, OBSERVATIONS, OPTIMIZER, SAMPLER, REPORT);
    public static final List<Setting<?>> OF_REPORT = List.of(FIELD_THRESHOLD, LENGTH_UNIT, PRIOR_RUNS);
    public static final List<Setting<?>> OF_OBSERVATIONS =
            join(Observations.SETTINGS, List.of(SD, READING_UNIT, TIME_UNIT, ESTIMATE_NOISE, NOISE));
    static final List<Setting<?>> OF_OPTIMIZER = List.of(OPTIMIZER_TYPE, GRIDS, STARTS, STEP);
    public static final List<Setting<?>> OF_SAMPLER =
            List.of(SAMPLER_TYPE, SAMPLES, SEED, HESSIAN, ESS, MAX_SOLVES, MAX_SECONDS, SMOOTHING);

    private StudyKeys() {}

    /** By table, for help and completion. The top level is "". */
    public static Map<String, List<Setting<?>>> byTable() {
        Map<String, List<Setting<?>>> tables = new LinkedHashMap<>();
        tables.put("", List.of(TITLE));
        tables.put(MODEL.key(), List.of(MODEL_TYPE));
        tables.put(PRIOR.key(), List.of(PRIOR_TYPE));
        tables.put(OBSERVATIONS.key(), OF_OBSERVATIONS);
        tables.put(OPTIMIZER.key(), OF_OPTIMIZER);
        tables.put(SAMPLER.key(), OF_SAMPLER);
        tables.put(REPORT.key(), OF_REPORT);
        return tables;
    }

    public static List<Setting<?>> join(List<Setting<?>> first, List<Setting<?>> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
