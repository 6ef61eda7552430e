package dev.tacit.stats;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampling.Kind;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What the weights and groups of a run's draws imply. It describes one quantity at a time, on any thread. */
public final class DrawAnalysis {
    public static final String ANOTHER_SAMPLER = "try another sampler";

    private static final double[] LEVELS = {0.05, 0.5, 0.95};

    private final Kind kind;
    private final Weights weights;
    private final @Nullable ChainDiagnostics chains;

    private DrawAnalysis(Kind kind, Weights weights, @Nullable ChainDiagnostics chains) {
        this.kind = kind;
        this.weights = weights;
        this.chains = chains;
    }

    /**
     * Each array has one entry for each draw. Among {@link Kind#CORRECTED} draws, neighbours of one group are terms of a
     * single independent estimate, with the negative terms first.
     *
     * @param smooth whether to Pareto-smooth the largest weights. R, k and the evidence always use the raw ones
     */
    public static DrawAnalysis of(Kind kind, double[] logWeights, boolean[] negative, int[] groups, boolean smooth) {
        if (negative.length != logWeights.length || groups.length != logWeights.length) {
            throw new IllegalArgumentException("each draw needs a weight, a sign and a group");
        }
        Weights weights = new Weights(kind, logWeights, negative, groups, smooth);
        return new DrawAnalysis(kind, weights, kind == Kind.CHAINS ? new ChainDiagnostics(groups) : null);
    }

    /** Raw weights. */
    public static DrawAnalysis of(Kind kind, List<Draw> draws) {
        double[] logWeights = new double[draws.size()];
        boolean[] negative = new boolean[draws.size()];
        int[] groups = new int[draws.size()];
        for (int i = 0; i < groups.length; i++) {
            Draw draw = draws.get(i);
            logWeights[i] = draw.logWeight();
            negative[i] = draw.negative();
            groups[i] = draw.group();
        }
        return of(kind, logWeights, negative, groups, false);
    }

    /** Takes one value for each draw. A value is not read where the weight is zero. */
    public Marginal describe(double[] values) {
        double[] w = weights();
        if (values.length != w.length) {
            throw new IllegalArgumentException(values.length + " values for " + w.length + " draws");
        }
        Moments moments = Moments.of(values, w);
        if (!Double.isFinite(moments.mean())) {
            return Marginal.UNKNOWN;
        }
        if (moments.constant()) {
            double value = moments.least() + (moments.greatest() - moments.least()) / 2;
            return weights.nonZero() > 1 ? Marginal.constant(value) : Marginal.single(value);
        }
        if (chains != null) {
            return chains.describe(values, moments);
        }
        double mcse = weights.errorOfMean(values, moments.mean());
        double ratio = moments.sd() / mcse;
        double[] quantiles = Quantiles.weighted(values, w, LEVELS);
        return moments.marginal(
                moments.sd(), mcse, quantiles, mcse > 0 ? ratio * ratio : Double.NaN, Double.NaN, Double.NaN);
    }

    /** Judges the run from its weights, and from what {@link #describe} gave for each parameter. */
    public Verdict assess(List<Marginal> parameters) {
        return assess(parameters, ANOTHER_SAMPLER);
    }

    /** @param change the advice where more draws may not do, as a clause such as {@link #ANOTHER_SAMPLER} */
    public Verdict assess(List<Marginal> parameters, String change) {
        if (!usable()) {
            return VerdictRules.unusable(weights);
        }
        return switch (kind) {
            case WEIGHTED -> VerdictRules.weighted(weights, change);
            case CORRECTED -> VerdictRules.corrected(weights, parameters, change);
            case REPLICATED -> VerdictRules.replicated(weights, parameters, change);
            case CHAINS -> VerdictRules.chains(parameters, change);
            case APPROXIMATE -> new Verdict(OptionalDouble.of(weights.nonZero()), Optional.empty(), List.of());
        };
    }

    /** A sentence for the user, where Pareto k is high and the verdict disregards it. */
    public Optional<String> remark() {
        return paretoK().isPresent() && VerdictRules.harmlessTail(weights)
                ? Optional.of(VerdictRules.whyHarmless(weights))
                : Optional.empty();
    }

    /** mean(w^2) / mean(w)^2, with failed draws in the count. */
    public OptionalDouble r() {
        return ofWeights(weights.r());
    }

    /** The shape of the weights' tail. Empty where there is no tail: the largest weights are equal, or too few. */
    public OptionalDouble paretoK() {
        return ofWeights(weights.paretoK());
    }

    /** The log of the mean weight, which chains do not give. */
    public OptionalDouble logMeanWeight() {
        return kind == Kind.CHAINS || !usable() ? OptionalDouble.empty() : OptionalDouble.of(weights.logMean());
    }

    public OptionalDouble logMeanWeightError() {
        return ofWeights(weights.logMeanError());
    }

    /** Whether the weights have a positive sum. */
    public boolean usable() {
        return weights.usable();
    }

    /** Signed weights that sum to 1, or zeros where there are none to use. The array is shared: do not change it. */
    public double[] weights() {
        return weights.normalised();
    }

    /**
     * The indices of equally weighted draws, by systematic resampling and in random order, so that any leading part is a
     * sample too. None where the weights are not usable. Corrected draws of negative net weight are left out.
     */
    public int[] resample(int count, RandomGenerator random) {
        return usable() ? Resampling.systematic(weights.chances(), count, random) : new int[0];
    }

    /** Weights that are never negative, up to a factor: what each draw's chance in {@link #resample} goes by. */
    public double[] chances() {
        return weights.chances();
    }

    private OptionalDouble ofWeights(double value) {
        boolean applies = kind != Kind.CHAINS && kind != Kind.APPROXIMATE && usable();
        return applies && Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
