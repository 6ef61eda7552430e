package dev.tacit.benchmarks.trust;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** A scalar's prior as a study states it, and as a map from a standard normal that owes nothing to Tacit's. */
record KnownPrior(String keys, DoubleUnaryOperator value) {
    static final KnownPrior STANDARD = normal(0, 1);

    static KnownPrior normal(double mean, double sd) {
        return new KnownPrior("distribution = \"normal\", mean = " + mean + ", sd = " + sd, u -> mean + sd * u);
    }

    static KnownPrior logNormal(double median, double logSd) {
        return new KnownPrior(
                "distribution = \"log-normal\", median = " + median + ", log_sd = " + logSd,
                u -> median * Math.exp(logSd * u));
    }

    static KnownPrior uniform(double lower, double upper) {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        return new KnownPrior(
                "distribution = \"uniform\", lower = " + lower + ", upper = " + upper,
                u -> lower + (upper - lower) * normal.cumulativeProbability(u));
    }
}
