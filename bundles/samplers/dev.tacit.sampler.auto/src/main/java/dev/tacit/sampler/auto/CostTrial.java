package dev.tacit.sampler.auto;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.sampling.ModeMixture;
import dev.tacit.sampling.StateCodec;
import dev.tacit.stats.DrawAnalysis;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Judges a sampler that states what each of its weighted draws costs, against what chains are expected to cost. Both are
 * counts of solves for an effective sample, so the choice does not depend on the clock.
 */
final class CostTrial {
    private static final String SOLVES = "solves";

    /**
     * The draws at each look, the greatest R that so many can vouch for, and how many times the cost of chains they may show.
     * A sampler that learns from its first draws gets cheaper, as subspace does by two or three times after 448. So longer
     * looks judge their later half, and the first can only refuse.
     */
    private record Look(int draws, double soundR, double allowance) {}

    private static final List<Look> LOOKS = List.of(
            new Look(32, 0, 6),
            new Look(128, 1.5, 6),
            new Look(256, 2.5, 5),
            new Look(512, 4, 3),
            new Look(1024, 8, 1));

    /** From nuts on the rough and tight references: 60 and 1,250 solves, at an excess of 5 and 1,000. */
    private static final double LEAST_CHAIN_COST = 60;

    private static final double EXCESS_THAT_SLOWS_CHAINS = 4;

    /** The effective samples without which chains are not reliable. */
    private static final double LEAST_ESS = 200;

    /** A sampler that is this much cheaper than chains may outgrow its doubts. */
    private static final double EARLY_ALLOWANCE = 3;

    private final SamplerOffer offer;
    private final String occasion;
    private final double chainCost;
    private final List<Draw> draws = new ArrayList<>();
    private int looks;

    /** @param evidence a phrase with the figures */
    record Outcome(boolean kept, String evidence) {}

    /** @param occasion why the linear map was left */
    CostTrial(SamplerOffer offer, String occasion, double chainCost) {
        this.offer = offer;
        this.occasion = occasion;
        this.chainCost = chainCost;
    }

    static boolean suits(Sampling sampling) {
        return sampling.statistics().contains(SOLVES) && sampling.kind() != Sampling.Kind.CHAINS;
    }

    /**
     * The median excess of F over its quadratic at the linear map's draws grows as the precision of the readings. So does the
     * stiffness that a fixed metric misses, and the steps of a trajectory grow as its root.
     */
    static double chainCost(SamplingJob job, List<Draw> linear) {
        double[] logWeights = linear.stream()
                .mapToDouble(Draw::logWeight)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double excess = logWeights.length == 0
                ? 0
                : ModeMixture.laplace(job.modes()).logMass() - logWeights[logWeights.length / 2];

        return LEAST_CHAIN_COST * Math.sqrt(Math.max(1, excess / EXCESS_THAT_SLOWS_CHAINS));
    }

    SamplerOffer offer() {
        return offer;
    }

    String occasion() {
        return occasion;
    }

    List<Draw> draws() {
        return draws;
    }

    /** Does about the work of {@code wanted} draws, and gives the outcome once there is one. */
    Optional<Outcome> advance(Sampling sampling, Target target, int wanted) {
        Look look = LOOKS.get(looks);
        if (target.solvesLeft() < LEAST_ESS * chainCost) {
            return Optional.of(new Outcome(true, "the budget is too small for chains"));
        }
        // Each estimate ends with its one positive term.
        List<Draw> estimates = draws.stream().filter(draw -> !draw.negative()).toList();
        int count = estimates.size();
        if (count < look.draws()) {
            draws.addAll(sampling.next(Math.min(wanted, look.draws() - count)));
            return Optional.empty();
        }
        int from = looks > 1 ? draws.indexOf(estimates.get(count / 2 - 1)) + 1 : 0;
        DrawAnalysis analysis = DrawAnalysis.of(sampling.kind(), draws.subList(from, draws.size()));
        double r = analysis.r().orElse(Double.POSITIVE_INFINITY);
        int column = sampling.statistics().indexOf(SOLVES);
        double cost = r
                * estimates.stream()
                        .skip(count / 2)
                        .mapToDouble(draw -> draw.statistics()[column])
                        .average()
                        .orElseThrow();
        String evidence = String.format(
                Locale.ROOT,
                "R %.2f in %d draws, so about %.0f solves an effective sample, against some %.0f for chains",
                r,
                looks > 1 ? count / 2 : count,
                cost,
                chainCost);
        if (!(cost <= look.allowance() * chainCost)) {
            return Optional.of(new Outcome(false, evidence));
        }
        boolean last = looks == LOOKS.size() - 1;
        boolean doubted = !sampling.doubts().isEmpty();
        if (looks > 0 && doubted && (last || EARLY_ALLOWANCE * cost > chainCost)) {
            return Optional.of(new Outcome(false, "it doubts its first " + count + " draws"));
        }
        if (!doubted && cost <= chainCost && r <= look.soundR() && !LinearPilot.heavyTail(analysis)) {
            return Optional.of(new Outcome(true, evidence));
        }
        if (last) {
            return Optional.of(new Outcome(false, "its weights are not sound in " + count + " draws"));
        }
        looks++;
        return Optional.empty();
    }

    void save(DataOutput out) throws IOException {
        offer.save(out);
        out.writeUTF(occasion);
        out.writeDouble(chainCost);
        out.writeInt(looks);
        StateCodec.writeList(out, draws, draw -> {
            LinearPilot.write(out, draw);
            StateCodec.write(out, draw.statistics());
        });
    }

    static CostTrial restore(DataInput in) throws IOException {
        CostTrial trial = new CostTrial(SamplerOffer.restore(in), in.readUTF(), in.readDouble());
        trial.looks = in.readInt();
        trial.draws.addAll(StateCodec.list(in, () -> LinearPilot.read(in).withStatistics(StateCodec.vector(in))));
        return trial;
    }
}
