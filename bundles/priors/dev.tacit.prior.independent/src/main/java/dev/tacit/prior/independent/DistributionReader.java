package dev.tacit.prior.independent;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import java.util.List;
import java.util.OptionalDouble;

/** Reads the distribution of one parameter. */
final class DistributionReader {
    static final Setting<String> KIND = Setting.choice(
                    "distribution",
                    "normal",
                    "log-normal",
                    "uniform",
                    "truncated-normal",
                    "log-uniform",
                    "triangular",
                    "gamma",
                    "beta",
                    "fixed")
            .help("The prior's family.");
    private static final Setting<Double> MEAN =
            Setting.number("mean").optional().help("The mean of a gamma, a beta, or a normal before any truncation.");
    private static final Setting<Double> SD =
            Setting.positive("sd").optional().help("The standard deviation that goes with mean.");
    private static final Setting<Double> MEDIAN =
            Setting.positive("median").optional().help("The median of a log-normal, in the parameter's units.");
    private static final Setting<Double> LOG_MEAN = Setting.number("log_mean")
            .where("a number from -700 to 700", value -> Math.abs(value) <= 700)
            .optional()
            .help("The mean of a log-normal's natural logarithm. Give this or median.");
    private static final Setting<Double> LOG_SD =
            Setting.positive("log_sd").optional().help("The standard deviation of a log-normal's natural logarithm.");
    private static final Setting<Double> LOWER =
            Setting.number("lower").optional().help("The lower bound. For a beta it is 0 by default.");
    private static final Setting<Double> UPPER =
            Setting.number("upper").optional().help("The upper bound. For a beta it is 1 by default.");
    private static final Setting<Double> MODE =
            Setting.number("mode").optional().help("The peak of a triangular prior.");
    private static final Setting<Double> SHAPE =
            shape("shape").help("The shape of a gamma. Give scale or rate with it.");
    private static final Setting<Double> SCALE =
            Setting.positive("scale").optional().help("The scale of a gamma, whose mean is shape * scale.");
    private static final Setting<Double> RATE =
            Setting.positive("rate").optional().help("The rate of a gamma, which is 1 / scale.");
    private static final Setting<Double> ALPHA =
            shape("alpha").help("The first shape of a beta. A larger one moves it up.");
    private static final Setting<Double> BETA = shape("beta").help("The second shape of a beta.");
    private static final Setting<Double> VALUE =
            Setting.number("value").optional().help("What the model gets for a fixed parameter.");

    static final List<Setting<?>> SETTINGS = List.of(
            KIND, MEAN, SD, MEDIAN, LOG_MEAN, LOG_SD, LOWER, UPPER, MODE, SHAPE, SCALE, RATE, ALPHA, BETA, VALUE);

    private DistributionReader() {}

    /** The value of a parameter that is not estimated. */
    static OptionalDouble fixed(Settings entry) {
        if (!entry.get(KIND).equals("fixed")) {
            return OptionalDouble.empty();
        }
        only(entry, "value alone", VALUE);
        return OptionalDouble.of(entry.get(VALUE));
    }

    /** Of a parameter that is not {@link #fixed}. */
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
            case "log-uniform" -> logUniform(entry);
            case "triangular" -> triangular(entry);
            case "gamma" -> gamma(entry);
            case "beta" -> beta(entry);
            default -> truncated(entry);
        };
    }

    private static ScalarDistribution logUniform(Settings entry) {
        only(entry, "lower and upper, in the parameter's units", LOWER, UPPER);
        if (entry.get(LOWER) <= 0) {
            throw entry.error(
                    LOWER,
                    "a log-uniform prior needs bounds above 0. Give the values themselves, not their logarithms.");
        }
        checkBounds(entry, entry.get(LOWER), entry.get(UPPER));
        return new ScalarDistribution.LogUniform(entry.get(LOWER), entry.get(UPPER));
    }

    private static ScalarDistribution triangular(Settings entry) {
        only(entry, "lower, mode and upper", LOWER, MODE, UPPER);
        checkBounds(entry, entry.get(LOWER), entry.get(UPPER));
        if (entry.get(MODE) < entry.get(LOWER) || entry.get(MODE) > entry.get(UPPER)) {
            throw entry.error(MODE, entry.get(MODE) + " is outside the bounds. Put it between lower and upper.");
        }
        return new ScalarDistribution.Triangular(entry.get(LOWER), entry.get(MODE), entry.get(UPPER));
    }

    private static ScalarDistribution gamma(Settings entry) {
        String takes = "shape and scale, or shape and rate, or mean and sd";
        if (entry.has(SHAPE) || !entry.has(MEAN)) {
            only(entry, takes, SHAPE, entry.has(RATE) ? RATE : SCALE);
            return new GammaScalar(entry.get(SHAPE), entry.has(RATE) ? 1 / entry.get(RATE) : entry.get(SCALE));
        }
        only(entry, takes, MEAN, SD);
        double ratio = entry.get(MEAN) / entry.get(SD);
        if (ratio <= 0 || !isShape(ratio * ratio)) {
            throw entry.error(
                    MEAN,
                    "a gamma prior needs a mean from 0.032 to 10,000 times its sd. Change one, or make it \"normal\" or \"log-normal\".");
        }
        return new GammaScalar(ratio * ratio, entry.get(SD) / ratio);
    }

    private static ScalarDistribution beta(Settings entry) {
        String takes = "alpha and beta, or mean and sd, with lower and upper unless they are 0 and 1";
        double lower = entry.find(LOWER).orElse(0.0);
        double upper = entry.find(UPPER).orElse(1.0);
        checkBounds(entry, lower, upper);
        if (entry.has(ALPHA) || !entry.has(MEAN)) {
            only(entry, takes, ALPHA, BETA, LOWER, UPPER);
            return new BetaScalar(entry.get(ALPHA), entry.get(BETA), lower, upper);
        }
        only(entry, takes, MEAN, SD, LOWER, UPPER);
        double share = (entry.get(MEAN) - lower) / (upper - lower);
        double spread = entry.get(SD) / (upper - lower);
        double total = share * (1 - share) / (spread * spread) - 1;
        if (!isShape(share * total) || !isShape((1 - share) * total)) {
            throw entry.error(
                    SD,
                    "no beta prior from " + lower + " to " + upper
                            + " has this mean and sd. Put the mean between the bounds, and keep sd^2 below (mean - lower) (upper - mean).");
        }
        return new BetaScalar(share * total, (1 - share) * total, lower, upper);
    }

    private static Setting<Double> shape(String key) {
        return Setting.number(key)
                .where("a number from 0.001 to 1e8", DistributionReader::isShape)
                .optional();
    }

    /** Below this range half the prior underflows to 0, and above it the density's terms cancel. */
    private static boolean isShape(double shape) {
        return shape >= 1e-3 && shape <= 1e8;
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
            throw entry.error(
                    UPPER,
                    upper + " is not above lower, which is " + lower
                            + (lower == upper
                                    ? ". To hold the parameter there, write distribution = \"fixed\" and value = "
                                            + lower + "."
                                    : ". Raise it, or swap them."));
        }
        if (Double.isFinite(lower) && Double.isFinite(upper) && Double.isInfinite(upper - lower)) {
            throw entry.error(UPPER, "the bounds are too far apart to compute with. Bring them closer.");
        }
    }

    private static void only(Settings entry, String takes, Setting<?>... own) {
        for (Setting<?> setting : SETTINGS) {
            if (setting != KIND && entry.has(setting) && !List.of(own).contains(setting)) {
                throw entry.error(
                        setting,
                        "a " + entry.get(KIND) + " prior has no " + setting.key()
                                + (entry.get(KIND).matches("gamma|beta") ? " beside these keys" : "") + ". Give "
                                + takes + ".");
            }
        }
    }
}
