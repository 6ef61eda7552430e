package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.maps.Deviate;
import dev.tacit.maps.Deviates;
import dev.tacit.math.Vectors;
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
import java.util.Optional;
import java.util.TreeMap;

/** Searches for many roots side by side. As one ends a later draw's takes its place, so the batches stay full. */
final class SubspaceSampling implements Sampling {
    private static final int FORMAT = 1;

    /** The searches under way or waiting, in batches. It bounds what one slow search can waste at the end of a run. */
    private static final int MOST_AHEAD = 4;

    /** In posterior sds. A last step that lands further from the root than this has not solved the draw. */
    private static final double WORST_MISS = 0.2;

    private final Target target;
    private final ModeMixture mixture;
    private final Deviates deviates;
    private final Optional<Double> cut;
    private final Map<Integer, SubspaceMap> maps = new TreeMap<>();
    private final MapFaults faults = new MapFaults();

    /** For the draws at the MAP. Those at other modes always pay for their determinant. */
    private final DeterminantStandIn standIn = new DeterminantStandIn();

    private final boolean corrected;

    /** Those of the next draws, in order. */
    private final List<RootSearch> searches = new ArrayList<>();

    private long drawn;
    private long runs;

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
        boolean piloting = corrected && drawn < DeterminantStandIn.PILOT;
        int count = (int) Math.max(1, piloting ? Math.min(wanted, DeterminantStandIn.PILOT - drawn) : wanted);
        while (searches.size() < count
                || searches.stream().limit(count).anyMatch(search -> search.stage() == Stage.SEARCHING)) {
            List<RootSearch> batch = batch(count);
            List<Evaluation> points = target.values(thetas(batch));
            for (int i = 0; i < batch.size(); i++) {
                batch.get(i).advance(points.get(i));
            }
        }
        List<RootSearch> ended = searches.subList(0, count);
        Map<RootSearch, Volume> volumes = volumes(ended);
        List<Draw> draws = new ArrayList<>();
        for (RootSearch search : ended) {
            Volume volume = volumes.get(search);
            double solves = search.runs()
                    + (volume == null
                            ? 0
                            : 1.0 + (pays(search) ? map(search.deviate()).rank() : 0));
            List<Draw> terms = volume == null
                    ? lost(search, search.stage() == Stage.BLOCKED ? Fault.BLOCKED : Fault.UNSOLVED)
                    : weighted(search, volume, piloting);
            int group = corrected ? (int) drawn : 0;
            for (Draw term : terms) {
                draws.add(new Draw(term.point(), term.logWeight(), term.negative(), group)
                        .withStatistics(term.negative() ? 0 : solves));
            }
            runs += search.runs();
            drawn++;
        }
        ended.clear();
        if (piloting && drawn == DeterminantStandIn.PILOT) {
            standIn.fit();
        }
        return draws;
    }

    private List<RootSearch> batch(int size) {
        List<RootSearch> batch = new ArrayList<>(searches.stream()
                .filter(search -> search.stage() == Stage.SEARCHING)
                .limit(size)
                .toList());
        while (batch.size() < size && searches.size() < (long) MOST_AHEAD * size) {
            batch.add(begin());
        }
        return batch;
    }

    private RootSearch begin() {
        Deviate deviate = deviates.from(drawn + searches.size(), 1).get(0);
        RootSearch search = new RootSearch(map(deviate), deviate);
        searches.add(search);
        return search;
    }

    /** A mode that no draw picks costs nothing. */
    private SubspaceMap map(Deviate deviate) {
        return maps.computeIfAbsent(deviate.component(), k -> {
            Mode mode = mixture.modes().get(k);
            return SubspaceMap.at(target, mode, InformedDirections.of(mode.precision(), cut));
        });
    }

    private static double[][] thetas(List<RootSearch> batch) {
        return batch.stream().map(RootSearch::theta).toArray(double[][]::new);
    }

    private double chance(RootSearch search) {
        return search.deviate().component() == 0 ? standIn.chance() : 1;
    }

    private boolean pays(RootSearch search) {
        return search.deviate().uniform() < chance(search);
    }

    /** Runs the model at each root. A draw that does not pay gets the stand-in's determinant. */
    private Map<RootSearch, Volume> volumes(List<RootSearch> ended) {
        Map<RootSearch, Volume> volumes = new IdentityHashMap<>();
        List<RootSearch> solved =
                ended.stream().filter(search -> search.stage() == Stage.SOLVED).toList();
        maps.forEach((k, map) -> {
            List<RootSearch> paying = solved.stream()
                    .filter(search -> pays(search) && search.deviate().component() == k)
                    .toList();
            Iterator<Volume> found = map.volumes(thetas(paying)).iterator();
            paying.forEach(search -> volumes.put(search, found.next()));
        });
        List<RootSearch> spared =
                solved.stream().filter(search -> !pays(search)).toList();
        if (!spared.isEmpty()) {
            Iterator<Evaluation> points = target.values(thetas(spared)).iterator();
            spared.forEach(search ->
                    volumes.put(search, new Volume(points.next(), standIn.logDeterminant(search.features()), false)));
        }
        return volumes;
    }

    /** The point's density is the linear map's at T, times |det T'|. T is taken as reached, and not as aimed at. */
    private List<Draw> weighted(RootSearch search, Volume volume, boolean piloting) {
        Deviate deviate = search.deviate();
        Evaluation point = volume.point();
        if (point.failed()) {
            return List.of(Draw.weighted(point, Double.NEGATIVE_INFINITY));
        }
        InformedDirections informed = map(deviate).informed();
        double[] miss = search.miss(point);
        if (!(informed.length(miss) <= WORST_MISS && Double.isFinite(volume.logDeterminant()))) {
            return lost(search, Fault.UNSOLVED);
        }
        if (volume.folded()) {
            faults.count(Fault.FOLDED, chance(search));
        } else if (mixture.logResponsibility(deviate.component(), point.theta()) < Math.log(0.5)) {
            faults.count(Fault.STRAYED, 1);
        }
        double changeOfQ = informed.inner(miss, Vectors.plus(informed.coordinates(deviate.xi()), 0.5, miss));

        double logWeight = deviate.logWeight(mixture, point) + changeOfQ - volume.logDeterminant();
        if (piloting && deviate.component() == 0) {
            standIn.learn(search.features(), volume.logDeterminant());
        }
        double chance = chance(search);
        return chance < 1 && pays(search)
                ? corrected(
                        point, logWeight, volume.logDeterminant() - standIn.logDeterminant(search.features()), chance)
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
            figures.put("determinant_share", standIn.chance());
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
