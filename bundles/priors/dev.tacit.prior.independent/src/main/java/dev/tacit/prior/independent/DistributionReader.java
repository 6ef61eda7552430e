package dev.tacit.prior.independent;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import java.util.List;

/** Reads the distribution of one parameter. */
final class DistributionReader {
    private static final Setting<String> KIND = Setting.choice(
                    "distribution", "normal", "log-normal", "uniform", "truncated-normal")
            .help("The prior's family.");
    private static final Setting<Double> MEAN =
            Setting.number("mean").optional().help("The mean of a normal, before any truncation.");
    private static final Setting<Double> SD =
            Setting.positive("sd").optional().help("The standard deviation of a normal, before any truncation.");
    private static final Setting<Double> MEDIAN =
            Setting.positive("median").optional().help("The median of a log-normal, in the parameter's units.");
    private static final Setting<Double> LOG_MEAN = Setting.number("log_mean")
            .where("a number from -700 to 700", value -> Math.abs(value) <= 700)
            .optional()
            .help("The mean of a log-normal's natural logarithm. Give this or median.");
    private static final Setting<Double> LOG_SD =
            Setting.positive("log_sd").optional().help("The standard deviation of a log-normal's natural logarithm.");
    private static final Setting<Double> LOWER =
            Setting.number("lower").optional().help("The lower bound of a uniform or truncated normal.");
    private static final Setting<Double> UPPER =
            Setting.number("upper").optional().help("The upper bound of a uniform or truncated normal.");

    static final List<Setting<?>> SETTINGS = List.of(KIND, MEAN, SD, MEDIAN, LOG_MEAN, LOG_SD, LOWER, UPPER);

    private DistributionReader() {}

    static ScalarDistribution read(Settings entry) {
        return switch (entry.get(KIND)) {
            case "normal" -> {
                only(entry, "mean and sd. For bounds, make it \"truncated-normal\"", MEAN, SD);
                yield new ScalarDistribution.Normal(entry.get(MEAN), entry.get(SD));
            }
            case "log-normal" -> logNormal(entry);
            case "uniform" -> {
                only(entry, "lower and upper", LOWER, UPPER);
                checkBounds(entry, entry.get(LOWER), entry.get(UPPER));
                yield new ScalarDistribution.Uniform(entry.get(LOWER), entry.get(UPPER));
            }
            default -> truncated(entry);
        };
    }

    private static ScalarDistribution logNormal(Settings entry) {
        only(entry, "median (or log_mean) and log_sd, where log is the natural logarithm", MEDIAN, LOG_MEAN, LOG_SD);
        if (entry.has(MEDIAN) && entry.has(LOG_MEAN)) {
            throw entry.error(LOG_MEAN, "median says the same, as log_mean = ln(median). Remove one of them.");
        }
        double logMean = entry.find(LOG_MEAN).orElseGet(() -> StrictMath.log(entry.get(MEDIAN)));
        return new ScalarDistribution.LogNormal(logMean, entry.get(LOG_SD));
    }

    private static ScalarDistribution truncated(Settings entry) {
        only(entry, "mean, sd, and lower or upper or both", MEAN, SD, LOWER, UPPER);
        if (!entry.has(LOWER) && !entry.has(UPPER)) {
            throw entry.error(KIND, "a truncated normal needs a bound. Add lower or upper, or make it \"normal\".");
        }
        double lower = entry.find(LOWER).orElse(Double.NEGATIVE_INFINITY);
        double upper = entry.find(UPPER).orElse(Double.POSITIVE_INFINITY);
        checkBounds(entry, lower, upper);
        return new TruncatedNormal(entry.get(MEAN), entry.get(SD), lower, upper);
    }

    private static void checkBounds(Settings entry, double lower, double upper) {
        if (lower >= upper) {
            throw entry.error(UPPER, upper + " is not above lower, which is " + lower + ". Raise it, or swap them.");
        }
    }

    private static void only(Settings entry, String takes, Setting<?>... own) {
        for (Setting<?> setting : SETTINGS) {
            if (setting != KIND && entry.has(setting) && !List.of(own).contains(setting)) {
                throw entry.error(
                        setting, "a " + entry.get(KIND) + " prior has no " + setting.key() + ". Give " + takes + ".");
            }
        }
    }
}
