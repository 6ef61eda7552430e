package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.maps.Deviate;
import dev.tacit.maps.Deviates;
import dev.tacit.sampler.subspace.FurtherRoots.First;
import dev.tacit.sampler.subspace.MapMixture.Part;
import dev.tacit.sampler.subspace.MapMixture.Reached;
import dev.tacit.sampler.subspace.RootSearch.Stage;
import dev.tacit.sampler.subspace.SubspaceMap.Volume;
import dev.tacit.sampling.FurtherModes;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches for many roots side by side. As one ends a later draw's takes its place, so the batches stay full. */
final class SubspaceSampling implements Sampling {
    private static final int FORMAT = 3;

    /** Later draws fill a batch up to this size, which keeps lanes and threads busy. Their runs are lost if the run ends. */
    private static final int FILLED = 128;

    /** The later draws under way or waiting, in filled batches. It bounds what one slow search can waste. */
    private static final int MOST_AHEAD = 3;

    /** The search for other modes. Its solves for each informed direction are a tenth of a long pilot's. */
    private static final int STARTS = 8;

    private static final int SOLVES_PER_DIRECTION = 40;
    private static final long START_STREAM = 2;

    private final SamplingJob job;
    private final Target target;
    private final Optional<Double> cut;
    private final boolean corrected;
    private final FurtherModes modes;
    private final FurtherRoots beyond = new FurtherRoots();
    private final MapFaults faults = new MapFaults();

    /** The next draws, in order. */
    private final List<MappedDraw> pending = new ArrayList<>();

    /** Made once the modes are known. */
    private @Nullable MapMixture made;

    private long drawn;
    private long runs;
    private long paid;

    SubspaceSampling(SamplingJob job, Optional<Double> cut) {
        this.job = job;
        this.target = job.target();
        this.cut = cut;
        int rank = InformedDirections.of(job.mode().precision(), cut).curvatures().length;
        this.corrected = rank >= DeterminantStandIn.LEAST_RANK;
        this.modes =
                new FurtherModes(job, START_STREAM, STARTS, (double) SOLVES_PER_DIRECTION * Math.max(rank, STARTS));
    }

    @Override
    public Kind kind() {
        return corrected ? Kind.CORRECTED : Kind.WEIGHTED;
    }

    @Override
    public List<Draw> next(int wanted) {
        if (made == null && modes.advance()) {
            return List.of();
        }
        MapMixture mixture = made == null ? MapMixture.at(target, modes.modes(), cut) : made;
        made = mixture;
        long review = FurtherRoots.nextReview(drawn);
        // Each draw holds its T' until the call ends.
        long most = Math.min(wanted, SubspaceMap.MOST_NUMBERS / mixture.rank() / mixture.rank());
        // The caller reckons with the last draws' cost, and the next may be far dearer.
        double afforded = target.solvesLeft() / (2.0 * (mixture.rank() + RootSearch.MOST_RUNS));
        int count = (int) Math.max(1, Math.min(Math.min(most, afforded), Math.min(review, mixture.pilotEnd()) - drawn));
        while (pending.size() < count || !searching(pending.subList(0, count)).isEmpty()) {
            RootSearch.advance(target, batch(mixture, count));
        }
        List<MappedDraw> ended = pending.subList(0, count);
        runRoots(mixture, ended);
        weigh(mixture, ended);
        List<Draw> draws = new ArrayList<>();
        ended.forEach(draw -> draws.addAll(record(draw)));
        ended.clear();
        if (drawn == review) {
            beyond.review();
        }
        for (Part part : mixture.parts()) {
            if (drawn == part.pilot().end()) {
                List<PilotDraw> learnt = part.pilot().endRound(part.map());
                if (corrected) {
                    part.standIn().fit(learnt, part.map());
                }
            }
        }
        return draws;
    }

    private static List<RootSearch> searching(List<MappedDraw> draws) {
        return draws.stream()
                .map(MappedDraw::search)
                .filter(search -> search.stage() == Stage.SEARCHING)
                .toList();
    }

    private List<RootSearch> batch(MapMixture mixture, int size) {
        List<RootSearch> batch =
                new ArrayList<>(searching(pending).stream().limit(size).toList());
        int filled = Math.min(size, FILLED);
        // None is begun beyond a power of two, so the solves spent there, by which auto chooses, do not depend on the
        // calls.
        long end = Math.min(mixture.pilotEnd(), 2 * Long.highestOneBit(Math.max(16, drawn + size - 1)));
        long most = Math.min(size + (long) MOST_AHEAD * filled, end - drawn);
        while (batch.size() < (pending.size() < size ? size : filled) && pending.size() < most) {
            batch.add(begin(mixture));
        }
        return batch;
    }

    private RootSearch begin(MapMixture mixture) {
        long index = drawn + pending.size();
        Deviate deviate = Deviates.independent(mixture.laplace(), job.randomness(), 0)
                .from(index, 1)
                .get(0);
        MappedDraw draw = new MappedDraw(
                mixture.parts().get(deviate.component()),
                deviate.xi(),
                job.randomness().at(1, index));
        pending.add(draw);
        return draw.search();
    }

    /** Runs the model at each root, and finds the determinants of those that pay. */
    private void runRoots(MapMixture mixture, List<MappedDraw> ended) {
        List<MappedDraw> solved = ended.stream()
                .filter(draw -> draw.search().stage() == Stage.SOLVED)
                .toList();
        solved.forEach(draw -> draw.setChance(beyond.leastChance()));
        for (Part part : mixture.parts()) {
            List<MappedDraw> paying = solved.stream()
                    .filter(draw -> draw.pays() && draw.part().equals(part))
                    .toList();
            Iterator<Volume> found = part.map()
                    .volumes(thetas(paying), part.pilot().running() && target.hasGradient())
                    .iterator();
            paying.forEach(draw -> draw.take(found.next()));
        }
        List<MappedDraw> spared = solved.stream().filter(draw -> !draw.pays()).toList();
        if (!spared.isEmpty()) {
            Iterator<Evaluation> points = target.values(thetas(spared)).iterator();
            spared.forEach(draw -> draw.take(points.next()));
        }
    }

    private static double[][] thetas(List<MappedDraw> draws) {
        return RootSearch.thetas(draws.stream().map(MappedDraw::search).toList());
    }

    private void weigh(MapMixture mixture, List<MappedDraw> ended) {
        List<MappedDraw> landed = ended.stream().filter(MappedDraw::landed).toList();
        double[] owned = mixture.logOwnership(landed.stream()
                .map(draw -> new Reached(draw.part(), draw.volume().point()))
                .toList());
        for (int i = 0; i < owned.length; i++) {
            landed.get(i).weigh(owned[i]);
        }
        List<MappedDraw> looking = new ArrayList<>();
        List<First> firsts = new ArrayList<>();
        for (MappedDraw draw : landed) {
            draw.looking(beyond).ifPresent(first -> {
                looking.add(draw);
                firsts.add(first);
            });
        }
        List<List<Draw>> further = FurtherRoots.of(target, mixture, firsts);
        for (int i = 0; i < firsts.size(); i++) {
            looking.get(i).addRoots(further.get(i), firsts.get(i).probe());
        }
    }

    private List<Draw> record(MappedDraw draw) {
        int group = corrected ? (int) drawn : 0;
        drawn++;
        runs += draw.search().runs();
        paid += draw.pays() ? 1 : 0;
        draw.record(faults, beyond);
        return draw.terms().stream()
                .map(term -> new Draw(term.point(), term.logWeight(), term.negative(), group)
                        .withStatistics(term.negative() ? 0 : draw.solves()))
                .toList();
    }

    @Override
    public List<String> statistics() {
        return List.of("solves");
    }

    @Override
    public String activity() {
        return "looking for other modes";
    }

    @Override
    public List<Mode> modes() {
        List<Mode> all = modes.modes();
        return all.size() > job.modes().size() ? all : List.of();
    }

    @Override
    public Map<String, Double> figures() {
        Map<String, Double> figures = faults.figures();
        if (made != null && drawn > 0) {
            figures.put("rank", (double) made.rank());
            figures.put("maps", (double) made.parts().size());
            figures.put("iterations", (double) runs / drawn);
            figures.put("determinant_share", (double) paid / drawn);
            figures.put("further_roots", (double) beyond.count());
            figures.put("beyond_folds", beyond.share());
        }
        return figures;
    }

    @Override
    public List<String> doubts() {
        return Stream.of(faults.doubts(drawn), beyond.doubts(), drawn > 0 ? modes.doubts() : List.<String>of())
                .flatMap(List::stream)
                .limit(1)
                .toList();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(FORMAT);
        out.writeLong(drawn);
        out.writeLong(runs);
        out.writeLong(paid);
        modes.save(out);
        beyond.save(out);
        faults.save(out);
        out.writeBoolean(made != null);
        if (made != null) {
            made.save(out);
            StateCodec.writeList(out, pending, draw -> draw.search().save(out));
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        if (in.readInt() != FORMAT) {
            throw new IOException("the saved subspace map is of another format");
        }
        drawn = in.readLong();
        runs = in.readLong();
        paid = in.readLong();
        modes.restore(in);
        beyond.restore(in);
        faults.restore(in);
        if (in.readBoolean()) {
            MapMixture mixture = MapMixture.restore(in, target, modes.modes(), cut);
            made = mixture;
            for (int left = in.readInt(); left > 0; left--) {
                begin(mixture).restore(in);
            }
        }
    }
}
