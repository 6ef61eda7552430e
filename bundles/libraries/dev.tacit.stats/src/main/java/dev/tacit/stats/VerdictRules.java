package dev.tacit.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The rules behind a verdict. docs/diagnostics.md gives their reasons. */
final class VerdictRules {
    private static final double LEAST_ESS = 50;
    private static final double LEAST_GROUPS = 3;
    private static final double LEAST_BULK_ESS = 200;
    private static final double LEAST_TAIL_ESS = 100;
    private static final double MOST_RHAT = 1.05;
    /** Pareto k has no scale, and is high for any tight bulk with a few weights beside it. A true tail also dominates. */
    private static final double HARMLESS_DOMINANCE = 0.05;
    /** Random corrections are few and large by design. */
    private static final double HARMLESS_DOMINANCE_CORRECTED = 0.15;
    /** Above k = 0.5 the weights have no variance. That is held against them once R shows it too. */
    private static final double MOST_R_WITHOUT_VARIANCE = 10;

    private VerdictRules() {}

    static Verdict unusable(Weights weights) {
        String reason = weights.count() == 0
                ? "There are no draws: allow more samples, solves or time."
                : "No draw has any weight, so there is no estimate: see why the model failed, narrow the prior to where"
                        + " it runs, or draw more samples.";
        return Verdict.of(Double.NaN, List.of(reason));
    }

    static Verdict weighted(Weights weights, String change) {
        return withWeights(weights, weights.count() / weights.r(), new ArrayList<>(), change);
    }

    static Verdict corrected(Weights weights, List<Marginal> parameters, String change) {
        return withWeights(weights, least(parameters, Marginal::ess), new ArrayList<>(), change);
    }

    static Verdict replicated(Weights weights, List<Marginal> parameters, String change) {
        List<String> reasons = new ArrayList<>();
        if (weights.effectiveUnits() < LEAST_GROUPS) {
            reasons.add(say(
                    "The weight lies in %.1f independent replicates, too few to judge the error: draw more samples.",
                    weights.effectiveUnits()));
        }
        return withWeights(weights, least(parameters, Marginal::ess), reasons, change);
    }

    private static Verdict withWeights(Weights weights, double ess, List<String> reasons, String change) {
        double k = weights.paretoK();
        double r = weights.rOfSurvivors();
        double limit = limitOfK(weights);
        if (k >= limit && !harmlessTail(weights)) {
            reasons.add(say(
                    "The weights have a heavy tail (Pareto k %.2f, limit %.2f), so a few draws decide the answer: %s",
                    k, limit, (r < 3 ? "draw more samples, or " : "") + change + "."));
        }
        if (Double.isNaN(ess)) {
            reasons.add(
                    "The effective sample size is unknown, as too few independent draws have weight: draw more samples.");
        }
        // Rounding must not fail a run of exactly the least size.
        if (ess + 1e-6 < LEAST_ESS) {
            reasons.add(say(
                    "The effective sample size is %.0f, and at least %.0f is needed: %s",
                    Math.floor(ess + 1e-6),
                    LEAST_ESS,
                    r > MOST_R_WITHOUT_VARIANCE ? change + "." : "draw more samples."));
        }
        return Verdict.of(ess, reasons);
    }

    private static double limitOfK(Weights weights) {
        double most = weights.rOfSurvivors() > MOST_R_WITHOUT_VARIANCE ? 0.5 : 0.7;
        return Math.min(1 - 1 / Math.log10(weights.nonZero()), most);
    }

    /** Whether k is over its limit although no weight stands out. */
    static boolean harmlessTail(Weights weights) {
        return weights.paretoK() >= limitOfK(weights)
                && weights.rOfSurvivors() <= MOST_R_WITHOUT_VARIANCE
                && weights.dominance() < (weights.corrected() ? HARMLESS_DOMINANCE_CORRECTED : HARMLESS_DOMINANCE);
    }

    static String whyHarmless(Weights weights) {
        return say(
                "Pareto k is %.2f, but no draw carries more than %.1f%% of the Monte Carlo variance, so the tail is harmless.",
                weights.paretoK(), 100 * weights.dominance());
    }

    static Verdict chains(List<Marginal> parameters, String change) {
        double bulk = least(parameters, Marginal::ess);
        double tail = least(parameters, Marginal::essTail);
        double rhat = -least(parameters, parameter -> -parameter.rhat());
        List<String> reasons = new ArrayList<>();
        String cure = "draw more samples, or " + change + ".";
        if (Double.isNaN(bulk)) {
            reasons.add("The chains are too short to judge, or never moved: " + cure);
            return Verdict.of(bulk, reasons);
        }
        if (rhat > MOST_RHAT) {
            reasons.add(say("The chains have not mixed (R-hat %.3f, limit %.2f): %s", rhat, MOST_RHAT, cure));
        }
        if (bulk < LEAST_BULK_ESS || !(tail >= LEAST_TAIL_ESS)) {
            reasons.add(say(
                    "The effective sample size is %.0f in the bulk and %s in the tails, and at least %.0f and %.0f are"
                            + " needed: %s",
                    Math.floor(bulk),
                    Double.isNaN(tail) ? "unknown" : say("%.0f", Math.floor(tail)),
                    LEAST_BULK_ESS,
                    LEAST_TAIL_ESS,
                    reasons.isEmpty() ? cure : "draw more samples."));
        }
        return Verdict.of(bulk, reasons);
    }

    /** NaN where a parameter has no such figure. */
    private static double least(List<Marginal> parameters, ToDoubleFunction<Marginal> figure) {
        return parameters.stream().mapToDouble(figure).min().orElse(Double.NaN);
    }

    private static String say(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
