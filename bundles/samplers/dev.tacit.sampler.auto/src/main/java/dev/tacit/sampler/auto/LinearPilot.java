package dev.tacit.sampler.auto;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.sampling.StateCodec;
import dev.tacit.stats.DrawAnalysis;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Judges the linear map from its first draws, and doubles them while the case is unclear. The more the weights vary, the
 * more draws it takes to believe them. R and Pareto k know only where the draws fell, so {@link TailProbe} look further out.
 */
final class LinearPilot {
    /** The draws at each look, and the greatest R that so many can vouch for. */
    private record Look(int draws, double soundR) {}

    private static final List<Look> LOOKS =
            List.of(new Look(256, 1.15), new Look(512, 1.5), new Look(1024, 2.5), new Look(2048, 4), new Look(4096, 4));

    private static final double HOPELESS_R = 8;
    private static final double SOUND_K = 0.7;

    /** Pareto k has no scale. It means nothing where no weight is more than this many times the mean. */
    private static final double HARMLESS_PEAK = 3;

    private static final double SOUND_UNSEEN = 0.01;
    private static final int DRAWS_PER_PROBE = 8;
    private static final int LEAST_PROBES = 64;

    /** The pilot's draws may be dropped, so a look is taken only if it leaves twice its cost for another sampler. */
    private static final int BUDGET_IN_PILOTS = 3;

    private final Target target;
    private final TailProbe tails;
    private final List<Draw> draws = new ArrayList<>();
    private int looks;

    /**
     * @param sound whether to keep the linear map
     * @param evidence a phrase with the figures
     * @param tested false where the budget pays for no pilot, and so for nothing dearer than the linear map
     */
    record Finding(boolean sound, String evidence, boolean tested) {
        Finding(boolean sound, String evidence) {
            this(sound, evidence, true);
        }
    }

    LinearPilot(SamplingJob job) {
        this.target = job.target();
        this.tails = new TailProbe(job);
    }

    List<Draw> draws() {
        return draws;
    }

    /** Does about the work of {@code wanted} draws, and gives the finding once there is one. */
    Optional<Finding> advance(Sampling linear, int wanted) {
        Look look = LOOKS.get(looks);
        if (draws.isEmpty() && !affords(look)) {
            return Optional.of(new Finding(true, say("%.0f solves are left", target.solvesLeft()), false));
        }
        if (draws.size() < look.draws()) {
            draws.addAll(linear.next(Math.min(wanted, look.draws() - draws.size())));
            return Optional.empty();
        }
        DrawAnalysis analysis = DrawAnalysis.of(linear.kind(), draws.subList(0, look.draws()));
        double r = analysis.r().orElse(Double.POSITIVE_INFINITY);
        double k = analysis.paretoK().orElse(Double.NaN);

        String evidence = !analysis.usable()
                ? "all " + look.draws() + " draws failed"
                : say("R %.2f", r) + (Double.isNaN(k) ? "" : say(" and Pareto k %.2f", k)) + " in " + look.draws()
                        + " draws";

        boolean last = looks == LOOKS.size() - 1 || !affords(LOOKS.get(looks + 1));
        if (r <= (last ? LOOKS.get(LOOKS.size() - 1) : look).soundR() && !heavyTail(analysis)) {
            int missing = probes(look) - tails.count();
            if (missing > 0) {
                tails.send(Math.min(missing, Math.max(wanted, TailProbe.LEAST_BATCH)));
                return Optional.empty();
            }
            double unseen = tails.unseen(analysis.logMeanWeight().orElseThrow());
            if (unseen <= SOUND_UNSEEN) {
                return Optional.of(new Finding(true, evidence));
            }
            evidence += say(", but about %.0f%% of the posterior lies where they seldom fall", 100 * unseen);
        }
        if (r > HOPELESS_R || last) {
            return Optional.of(new Finding(false, evidence));
        }
        looks++;
        return Optional.empty();
    }

    static boolean heavyTail(DrawAnalysis analysis) {
        int count = analysis.weights().length;
        double peak = Arrays.stream(analysis.weights()).max().orElseThrow() * count;
        return analysis.paretoK().orElse(Double.NaN) > Math.min(SOUND_K, 1 - 1 / Math.log10(count))
                && peak > HARMLESS_PEAK;
    }

    private static int probes(Look look) {
        return Math.max(LEAST_PROBES, look.draws() / DRAWS_PER_PROBE);
    }

    private boolean affords(Look look) {
        return target.solves() + target.solvesLeft() >= BUDGET_IN_PILOTS * (look.draws() + probes(look));
    }

    private static String say(String format, double figure) {
        return String.format(Locale.ROOT, format, figure);
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(looks);
        tails.save(out);
        StateCodec.writeList(out, draws, draw -> write(out, draw));
    }

    void restore(DataInput in) throws IOException {
        looks = in.readInt();
        tails.restore(in);
        draws.clear();
        draws.addAll(StateCodec.list(in, () -> read(in)));
    }

    static void write(DataOutput out, Draw draw) throws IOException {
        StateCodec.write(out, draw.point(), false);
        out.writeDouble(draw.logWeight());
        out.writeBoolean(draw.negative());
        out.writeInt(draw.group());
    }

    static Draw read(DataInput in) throws IOException {
        return new Draw(StateCodec.point(in), in.readDouble(), in.readBoolean(), in.readInt());
    }
}
