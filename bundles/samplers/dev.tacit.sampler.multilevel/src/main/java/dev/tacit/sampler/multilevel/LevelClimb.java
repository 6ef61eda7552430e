package dev.tacit.sampler.multilevel;

import dev.tacit.api.inference.Draw;
import dev.tacit.maps.Deviate;
import java.util.ArrayList;
import java.util.List;

/** One deviate on its way up the rungs, and the terms that it leaves. */
final class LevelClimb {
    /** Draw i reaches every level with a chance of at least this over i, so that short runs see their errors too. */
    private static final double EARLY_CLIMBS = 32;

    private static final int GROUPS = 32;

    private final Deviate deviate;
    private final long index;
    private final List<Draw> terms = new ArrayList<>(1);
    private double chance = 1;
    private double weightBelow;

    LevelClimb(Deviate deviate, long index) {
        this.deviate = deviate;
        this.index = index;
    }

    /** The terms of one estimate share a group, and its neighbours have others. */
    static int group(long index) {
        return (int) (index % GROUPS);
    }

    Deviate deviate() {
        return deviate;
    }

    List<Draw> terms() {
        return terms;
    }

    /**
     * Takes the draw on this rung, and says whether to go on. In the sum, w_l has the factor 1 / p_l on the last rung
     * reached, and 1 / p_l - 1 / p_(l+1), which is not positive, on the others.
     */
    boolean reach(LevelSchedule schedule, int rung, Draw draw) {
        double weight = Math.exp(draw.logWeight() - schedule.logUnit());
        double next = 0;
        if (rung + 1 < schedule.rungs().size()) {
            double wanted = Math.max(
                    schedule.rungs().get(rung + 1).chance(Math.abs(weight - weightBelow)), EARLY_CLIMBS / index);
            // A failure on a coarse level says nothing of the next, so that one is always tried.
            next = wanted < chance && !draw.point().failed() ? wanted : chance;
        }
        boolean onward = deviate.uniform() < next;
        double factor = onward ? 1 / next - 1 / chance : 1 / chance;
        if (factor > 0) {
            terms.add(new Draw(draw.point(), draw.logWeight() + Math.log(factor), onward, group(index)));
        }
        chance = next;
        weightBelow = weight;
        return onward;
    }
}
