package dev.tacit.sampler.subspace;

import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The first draws at the MAP. They count like any others, and after each round of them the map is tuned for the next. */
final class MapPilot {
    /** The draws by the end of each round. */
    private static final int[] ENDS = {64, 192, 448};

    /** A round with weights this even ends the pilot. They leave little to gain, and the noise of a fit could lose it. */
    private static final double EVEN_R = 1.4;

    private static final int LEAST_DRAWS = 32;

    private final List<PilotDraw> draws = new ArrayList<>();
    private int round;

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
        int earlier = round == 0 ? 0 : Math.max(0, scored.size() - (ENDS[round] - ENDS[round - 1]));
        boolean tuning = scored.size() >= LEAST_DRAWS && PilotDraw.r(scored.subList(earlier, scored.size())) > EVEN_R;
        if (tuning) {
            map.tune(scored);
        }
        round = tuning ? round + 1 : ENDS.length;
        if (running()) {
            return List.of();
        }
        List<PilotDraw> all = List.copyOf(draws);
        draws.clear();
        return all;
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(round);
        StateCodec.writeList(out, draws, draw -> draw.save(out));
    }

    void restore(DataInput in) throws IOException {
        round = in.readInt();
        draws.addAll(StateCodec.list(in, () -> PilotDraw.restore(in)));
    }
}
