package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.maps.Deviate;
import dev.tacit.maps.Deviates;
import dev.tacit.sampler.subspace.MapFaults.Fault;
import dev.tacit.sampler.subspace.RootSearch.Stage;
import dev.tacit.sampler.subspace.SubspaceMap.Volume;
import dev.tacit.sampling.ModeMixture;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Searches for many roots side by side. As one ends a later draw's takes its place, so the batches stay full. */
final class SubspaceSampling implements Sampling {
    private static final int FORMAT = 2;

    /** Later draws fill a batch up to this size, which keeps lanes and threads busy. Their runs are lost if the run ends. */
    private static final int FILLED = 128;

    /** The later draws under way or waiting, in filled batches. It bounds what one slow search can waste. */
    private static final int MOST_AHEAD = 3;

    /** In posterior sds. A last step that lands further from the root than this has not solved the draw. */
    private static final double WORST_MISS = 0.2;

    private final Target target;
    private final ModeMixture mixture;
    private final Deviates deviates;
    private final Optional<Double> cut;
    private final Map<Integer, SubspaceMap> maps = new TreeMap<>();
    private final MapFaults faults = new MapFaults();

    private final MapPilot pilot = new MapPilot();

    /** For the draws at the MAP. Those at other modes always pay for their determinant. */
    private final DeterminantStandIn standIn = new DeterminantStandIn();

    private final boolean corrected;

    /** Those of the next draws, in order. */
    private final List<RootSearch> searches = new ArrayList<>();

    private long drawn;
    private long runs;
    private long paid;

    /** The stand-in's ln det T' for a draw, and its chance of paying for the true one. */
    private record Guess(double logDeterminant, double chance) {}

    private record Root(Volume volume, Guess guess, boolean paid) {}

    SubspaceSampling(SamplingJob job, Optional<Double> cut) {
        this.target = job.target();
        this.mixture = ModeMixture.laplace(job.modes());
        this.deviates = Deviates.independent(mixture, job.randomness(), 0);
        this.cut = cut;
        this.corrected =
                InformedDirections.of(job.mode().precision(), cut).curvatures().length >= DeterminantStandIn.LEAST_RANK;
    }

    @Override
    public Kind kind() {
        return corrected ? Kind.CORRECTED : Kind.WEIGHTED;
    }

    @Override
    public List<Draw> next(int wanted) {
        int count = (int) Math.max(1, Math.min(wanted, pilot.end() - drawn));
        while (searches.size() < count
                || searches.stream().limit(count).anyMatch(search -> search.stage() == Stage.SEARCHING)) {
            List<RootSearch> batch = batch(count);
            List<Evaluation> points = target.values(thetas(batch));
            for (int i = 0; i < batch.size(); i++) {
                batch.get(i).advance(points.get(i), mixture);
            }
        }
        List<RootSearch> ended = searches.subList(0, count);
        Map<RootSearch, Root> roots = roots(ended);
        List<Draw> draws = new ArrayList<>();
        for (RootSearch search : ended) {
            Root root = roots.get(search);
            double solves = search.runs()
                    + (root == null
                            ? 0
                            : 1.0
                                    + (root.paid
                                            ? map(search.deviate().component()).rank()
                                            : 0));
            paid += root != null && root.paid ? 1 : 0;
            List<Draw> terms = root == null
                    ? lost(search, search.stage() == Stage.BLOCKED ? Fault.BLOCKED : Fault.UNSOLVED)
                    : weighted(search, root);
            int group = corrected ? (int) drawn : 0;
            for (Draw term : terms) {
                draws.add(new Draw(term.point(), term.logWeight(), term.negative(), group)
                        .withStatistics(term.negative() ? 0 : solves));
            }
            runs += search.runs();
            drawn++;
        }
        ended.clear();
        if (drawn == pilot.end()) {
            SubspaceMap first = map(0);
            List<PilotDraw> learnt = pilot.endRound(first);
            if (corrected) {
                standIn.fit(learnt, first);
            }
        }
        return draws;
    }

    private List<RootSearch> batch(int size) {
        List<RootSearch> batch = new ArrayList<>(searches.stream()
                .filter(search -> search.stage() == Stage.SEARCHING)
                .limit(size)
                .toList());
        int filled = Math.min(size, FILLED);
        long most = Math.min(size + (long) MOST_AHEAD * filled, pilot.end() - drawn);
        while (batch.size() < (searches.size() < size ? size : filled) && searches.size() < most) {
            batch.add(begin());
        }
        return batch;
    }

    private RootSearch begin() {
        Deviate deviate = deviates.from(drawn + searches.size(), 1).get(0);
        RootSearch search = new RootSearch(map(deviate.component()), deviate);
        searches.add(search);
        return search;
    }

    /** A mode that no draw picks costs nothing. */
    private SubspaceMap map(int component) {
        return maps.computeIfAbsent(component, k -> {
            Mode mode = mixture.modes().get(k);
            return SubspaceMap.at(target, mode, InformedDirections.of(mode.precision(), cut));
        });
    }

    private static double[][] thetas(List<RootSearch> batch) {
        return batch.stream().map(RootSearch::theta).toArray(double[][]::new);
    }

    /** Runs the model at each root. A draw that does not pay gets the stand-in's determinant. */
    private Map<RootSearch, Root> roots(List<RootSearch> ended) {
        Map<RootSearch, Root> roots = new IdentityHashMap<>();
        List<RootSearch> paying = new ArrayList<>();
        List<RootSearch> spared = new ArrayList<>();
        Map<RootSearch, Guess> guesses = new IdentityHashMap<>();
        for (RootSearch search : ended) {
            if (search.stage() == Stage.SOLVED) {
                Guess guess = guess(search);
                guesses.put(search, guess);
                (search.deviate().uniform() < guess.chance ? paying : spared).add(search);
            }
        }
        maps.forEach((k, map) -> {
            List<RootSearch> own = paying.stream()
                    .filter(search -> search.deviate().component() == k)
                    .toList();
            Iterator<Volume> found = map.volumes(thetas(own), k == 0 && pilot.running() && target.hasGradient())
                    .iterator();
            own.forEach(search ->
                    roots.put(search, new Root(found.next(), Objects.requireNonNull(guesses.get(search)), true)));
        });
        if (!spared.isEmpty()) {
            Iterator<Evaluation> points = target.values(thetas(spared)).iterator();
            for (RootSearch search : spared) {
                Guess guess = Objects.requireNonNull(guesses.get(search));
                roots.put(search, new Root(new Volume(points.next(), guess.logDeterminant), guess, false));
            }
        }
        return roots;
    }

    private Guess guess(RootSearch search) {
        if (search.deviate().component() != 0 || !standIn.fitted()) {
            return new Guess(0, 1);
        }
        double logDeterminant = standIn.logDeterminant(map(0).features(search.aim(), search.theta()));
        return new Guess(logDeterminant, standIn.chance(search.nearLogWeight() - logDeterminant));
    }

    /** The point's density is that of the aims at T, times |det T'|. */
    private List<Draw> weighted(RootSearch search, Root root) {
        Deviate deviate = search.deviate();
        Volume volume = root.volume;
        Evaluation point = volume.point();
        if (point.failed()) {
            return List.of(Draw.weighted(point, Double.NEGATIVE_INFINITY));
        }
        double[] miss = search.miss(point);
        if (!(map(deviate.component()).informed().length(miss) <= WORST_MISS
                && Double.isFinite(volume.logDeterminant()))) {
            return lost(search, Fault.UNSOLVED);
        }
        if (volume.folded()) {
            faults.count(Fault.FOLDED, root.guess.chance);
        } else if (mixture.logResponsibility(deviate.component(), point.theta()) < Math.log(0.5)) {
            faults.count(Fault.STRAYED, 1);
        }
        double logWeight = deviate.logWeight(mixture, point) + search.logWeightGain(miss) - volume.logDeterminant();
        if (pilot.running() && deviate.component() == 0 && Double.isFinite(logWeight)) {
            pilot.add(new PilotDraw(search.aim(), point.theta(), logWeight, volume.logDeterminant(), volume.score()));
        }
        return root.paid && root.guess.chance < 1
                ? corrected(point, logWeight, volume.logDeterminant() - root.guess.logDeterminant, root.guess.chance)
                : List.of(Draw.weighted(point, logWeight));
    }

    /** v + (w - v) / p, as one row where that is positive, and otherwise as its two terms. */
    private static List<Draw> corrected(Evaluation point, double logWeight, double logVOverW, double chance) {
        double added = logWeight - Math.log(chance);
        double logRatio = logVOverW + Math.log1p(-chance);
        return logRatio < 0
                ? List.of(Draw.weighted(point, added + Math.log(-Math.expm1(logRatio))))
                : List.of(new Draw(point, added + logRatio, true, 0), Draw.weighted(point, added));
    }

    private List<Draw> lost(RootSearch search, Fault fault) {
        faults.count(fault, 1);
        return List.of(Draw.weighted(
                Evaluation.failed(search.theta(), "the subspace map found no root"), Double.NEGATIVE_INFINITY));
    }

    @Override
    public List<String> statistics() {
        return List.of("solves");
    }

    @Override
    public Map<String, Double> figures() {
        Map<String, Double> figures = faults.figures();
        maps.values().stream().mapToInt(SubspaceMap::rank).max().ifPresent(rank -> figures.put("rank", (double) rank));
        if (drawn > 0) {
            figures.put("iterations", (double) runs / drawn);
            figures.put("determinant_share", (double) paid / drawn);
        }
        return figures;
    }

    @Override
    public List<String> doubts() {
        return faults.doubts(drawn);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(FORMAT);
        out.writeLong(drawn);
        out.writeLong(runs);
        out.writeLong(paid);
        pilot.save(out);
        faults.save(out);
        standIn.save(out);
        StateCodec.writeList(out, maps.entrySet(), entry -> {
            out.writeInt(entry.getKey());
            entry.getValue().save(out);
        });
        StateCodec.writeList(out, searches, search -> search.save(out));
    }

    @Override
    public void restore(DataInput in) throws IOException {
        if (in.readInt() != FORMAT) {
            throw new IOException("the saved subspace map is of another format");
        }
        drawn = in.readLong();
        runs = in.readLong();
        paid = in.readLong();
        pilot.restore(in);
        faults.restore(in);
        standIn.restore(in);
        for (int left = in.readInt(); left > 0; left--) {
            int k = in.readInt();
            Mode mode = mixture.modes().get(k);
            maps.put(k, SubspaceMap.restore(in, target, mode, InformedDirections.of(mode.precision(), cut)));
        }
        for (int left = in.readInt(); left > 0; left--) {
            begin().restore(in);
        }
    }
}
