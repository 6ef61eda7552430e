package dev.tacit.sampler.subspace;

import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The draws at one mode among the run's first. They count like any others, and after each round of them its map is tuned. */
final class MapPilot {
    /** The draws by the end of each round. */
    private static final int[] ENDS = {64, 192, 448};

    /** A round with weights this even ends the pilot. They leave little to gain, and the noise of a fit could lose it. */
    private static final double EVEN_R = 1.4;

    /** Untuned weights have no variance from an sd of 1.41 on, yet a few of them often look even. */
    private static final double HARMLESS_SD = 1.35;

    /** So that both of two like modes are tuned after the first round. */
    private static final int LEAST_DRAWS = 16;

    private final List<PilotDraw> draws = new ArrayList<>();
    private int round;

    /** The scored draws of earlier rounds, which an earlier map made. */
    private int earlier;

    boolean running() {
        return round < ENDS.length;
    }

    /** The number of the first draw that must wait for this round's outcome. */
    long end() {
        return running() ? ENDS[round] : Long.MAX_VALUE;
    }

    void add(PilotDraw draw) {
        draws.add(draw);
    }

    /** Returns all the pilot's draws after its last round, and otherwise none. */
    List<PilotDraw> endRound(SubspaceMap map) {
        List<PilotDraw> scored =
                draws.stream().filter(draw -> draw.score().length > 0).toList();
        boolean waiting = draws.size() - earlier < LEAST_DRAWS;
        boolean scorable = scored.size() - earlier >= LEAST_DRAWS;
        boolean uneven = scorable && PilotDraw.r(scored.subList(earlier, scored.size())) > EVEN_R;
        if (uneven || (scorable && earlier == 0 && isTooNarrow(map, scored))) {
            map.tune(scored);
            earlier = scored.size();
        }
        round = uneven || waiting ? round + 1 : ENDS.length;
        if (running()) {
            return List.of();
        }
        List<PilotDraw> all = List.copyOf(draws);
        draws.clear();
        return all;
    }

    private static boolean isTooNarrow(SubspaceMap map, List<PilotDraw> scored) {
        return AimGaussian.fitted(map.mode().precision(), scored).widest() > HARMLESS_SD;
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(round);
        out.writeInt(earlier);
        StateCodec.writeList(out, draws, draw -> draw.save(out));
    }

    void restore(DataInput in) throws IOException {
        round = in.readInt();
        earlier = in.readInt();
        draws.addAll(StateCodec.list(in, () -> PilotDraw.restore(in)));
    }
}
