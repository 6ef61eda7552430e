package dev.tacit.core.search;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.core.evaluate.CostMeter;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Estimate.KeptRun;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Collects the points that a search has seen, and picks those worth keeping for later stages. */
final class SpreadRuns {
    /** The most numbers that are collected: 16 MB. */
    private static final int COLLECTED = 1 << 21;

    /** The most runs that are kept, and the most numbers in them: 4 MB. */
    private static final int KEPT = 500;

    private static final int KEPT_NUMBERS = 1 << 19;

    /** A run closer than this to a kept one, in posterior sds, tells nothing new. */
    private static final double APART = 0.25;

    private final List<KeptRun> seen = new ArrayList<>();
    private long numbers;

    void add(Evaluation point) {
        add(new KeptRun(
                point.theta().clone(),
                point.outputs(),
                CostMeter.shortened(point.failure().orElse(""))));
    }

    void add(KeptRun run) {
        if (numbers < COLLECTED) {
            seen.add(run);
            numbers += run.theta().length + run.outputs().length + run.failure().length();
        }
    }

    /** The MAP, and then again and again the run that lies furthest from all that are kept. */
    List<KeptRun> around(Mode map, double[] outputs) {
        int most = Math.min(KEPT, KEPT_NUMBERS / (map.theta().length + outputs.length));
        List<KeptRun> kept = new ArrayList<>(List.of(new KeptRun(map.theta(), outputs, "")));
        double[] gaps = seen.stream().mapToDouble(run -> gap(run, kept.get(0))).toArray();
        int[] nearest = new int[gaps.length];
        while (kept.size() < most) {
            int far = IntStream.range(0, gaps.length)
                    .reduce((a, b) -> gaps[b] > gaps[a] ? b : a)
                    .orElse(-1);
            if (far < 0 || gaps[far] == 0) {
                break;
            }
            KeptRun next = seen.get(far);
            gaps[far] = 0;
            double[] offset =
                    Vectors.plus(next.theta(), -1, kept.get(nearest[far]).theta());
            if (Vectors.norm(offset) >= APART || Vectors.norm(map.precision().root(offset)) >= APART) {
                for (int i = 0; i < gaps.length; i++) {
                    double gap = gaps[i] == 0 ? 0 : gap(seen.get(i), next);
                    nearest[i] = gap < gaps[i] ? kept.size() : nearest[i];
                    gaps[i] = Math.min(gaps[i], gap);
                }
                kept.add(next);
            }
        }
        return List.copyOf(kept);
    }

    private static double gap(KeptRun a, KeptRun b) {
        return Vectors.norm(Vectors.plus(a.theta(), -1, b.theta()));
    }
}
