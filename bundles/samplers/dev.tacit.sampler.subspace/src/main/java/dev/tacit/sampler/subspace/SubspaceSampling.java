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

    /** Those of the next draws, in order. */
    private final List<RootSearch> searches = new ArrayList<>();

    private long drawn;
    private long runs;

    SubspaceSampling(SamplingJob job, Optional<Double> cut) {
        this.target = job.target();
        this.mixture = ModeMixture.laplace(job.modes());
        this.deviates = Deviates.independent(mixture, job.randomness(), 0);
        this.cut = cut;
    }

    @Override
    public Kind kind() {
        return Kind.WEIGHTED;
    }

    @Override
    public List<Draw> next(int wanted) {
        int count = Math.max(1, wanted);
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
            draws.add(
                    volume == null
                            ? lost(search, search.stage() == Stage.BLOCKED ? Fault.BLOCKED : Fault.UNSOLVED)
                                    .withStatistics(search.runs())
                            : weighted(search, volume)
                                    .withStatistics(search.runs()
                                            + 1.0
                                            + map(search.deviate()).rank()));
            runs += search.runs();
        }
        ended.clear();
        drawn += count;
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

    private Map<RootSearch, Volume> volumes(List<RootSearch> ended) {
        Map<RootSearch, Volume> volumes = new IdentityHashMap<>();
        maps.forEach((k, map) -> {
            List<RootSearch> solved = ended.stream()
                    .filter(search ->
                            search.stage() == Stage.SOLVED && search.deviate().component() == k)
                    .toList();
            List<Volume> found = map.volumes(thetas(solved));
            for (int i = 0; i < solved.size(); i++) {
                volumes.put(solved.get(i), found.get(i));
            }
        });
        return volumes;
    }

    /** The point's density is the linear map's at T, times |det T'|. T is taken as reached, and not as aimed at. */
    private Draw weighted(RootSearch search, Volume volume) {
        Deviate deviate = search.deviate();
        Evaluation point = volume.point();
        if (point.failed()) {
            return Draw.weighted(point, Double.NEGATIVE_INFINITY);
        }
        InformedDirections informed = map(deviate).informed();
        double[] miss = search.miss(point);
        if (!(informed.length(miss) <= WORST_MISS && Double.isFinite(volume.logDeterminant()))) {
            return lost(search, Fault.UNSOLVED);
        }
        if (volume.folded()) {
            faults.count(Fault.FOLDED);
        } else if (mixture.logResponsibility(deviate.component(), point.theta()) < Math.log(0.5)) {
            faults.count(Fault.STRAYED);
        }
        double changeOfQ = informed.inner(miss, Vectors.plus(informed.coordinates(deviate.xi()), 0.5, miss));

        return Draw.weighted(point, deviate.logWeight(mixture, point) + changeOfQ - volume.logDeterminant());
    }

    private Draw lost(RootSearch search, Fault fault) {
        faults.count(fault);
        return Draw.weighted(
                Evaluation.failed(search.theta(), "the subspace map found no root"), Double.NEGATIVE_INFINITY);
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
