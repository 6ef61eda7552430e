package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.sampler.subspace.MapMixture.Part;
import dev.tacit.sampler.subspace.MapMixture.Reached;
import dev.tacit.sampler.subspace.RootSearch.Stage;
import dev.tacit.sampler.subspace.SubspaceMap.Volume;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The mass beyond the map's folds. Each point has one aim, so the weights of all the roots of an aim add up to an exact
 * estimate, and every further root that is found brings the answer nearer to it.
 */
final class FurtherRoots {
    /** All of the first draws look. The chance of later ones is set anew each time that the draws have doubled. */
    private static final long FIRST_DRAWS = 64;

    private static final double LEAST_CHANCE = 1.0 / 16;

    /** From this share of the mass beyond folds, all look. */
    private static final double TELLING_SHARE = 1e-4;

    /** With more of the mass beyond folds, the roots that are not found may matter. At 0.019 an sd was 22% too small. */
    private static final double MOST_SHARE = 0.01;

    /** A draw whose least eigenvalue is this many sds of its log below the others' always looks. */
    private static final double SURE_SDS = 1.5;

    /** The count, sum and sum of squares of those logs. */
    private double[] moments = new double[3];

    private double sure = Double.POSITIVE_INFINITY;

    private double scatter = 1;
    private double chance;
    private double logFurther = Double.NEGATIVE_INFINITY;
    private double logAll = Double.NEGATIVE_INFINITY;
    private long count;

    /** A draw's first root, which has paid for its determinant. */
    record First(Part part, RootSearch search, FoldProbe probe) {}

    private record Candidate(int first, Part part, RootSearch search) {}

    /** For each first root, the others of its aim with their weights. */
    static List<List<Draw>> of(Target target, MapMixture mixture, List<First> firsts) {
        List<List<Draw>> further = new ArrayList<>();
        firsts.forEach(first -> further.add(new ArrayList<>()));
        List<Candidate> candidates = candidates(target, mixture, firsts);
        for (Part part : mixture.parts()) {
            List<Candidate> own =
                    candidates.stream().filter(found -> found.part.equals(part)).toList();
            List<Volume> volumes = part.map()
                    .volumes(
                            RootSearch.thetas(
                                    own.stream().map(Candidate::search).toList()),
                            false);
            List<Integer> landed = new ArrayList<>();
            for (int i = 0; i < own.size(); i++) {
                if (own.get(i).search.landed(volumes.get(i))) {
                    landed.add(i);
                }
            }
            boolean[] free = mixture.unclaimed(landed.stream()
                    .map(i -> new Reached(part, volumes.get(i).point()))
                    .toList());
            for (int k = 0; k < free.length; k++) {
                Volume volume = volumes.get(landed.get(k));
                if (free[k]) {
                    double logWeight = part.map().logWeight(volume.point()) - part.logShare() - volume.logDeterminant();
                    further.get(own.get(landed.get(k)).first).add(Draw.weighted(volume.point(), logWeight));
                }
            }
        }
        return further;
    }

    /** The searches that end on a new root. */
    private static List<Candidate> candidates(Target target, MapMixture mixture, List<First> firsts) {
        List<FoldProbe> probes = firsts.stream().map(First::probe).toList();
        List<List<double[]>> lines = probes.stream().map(FoldProbe::thetas).toList();
        double[][] thetas = lines.stream().flatMap(List::stream).toArray(double[][]::new);
        List<Evaluation> runs = thetas.length == 0 ? List.of() : target.values(thetas);
        List<Candidate> begun = new ArrayList<>();
        int from = 0;
        for (int i = 0; i < probes.size(); i++) {
            int to = from + lines.get(i).size();
            for (RootSearch search : probes.get(i).searches(runs.subList(from, to))) {
                begun.add(new Candidate(i, firsts.get(i).part, search));
            }
            from = to;
        }
        RootSearch.finish(target, begun.stream().map(Candidate::search).toList());
        List<Candidate> distinct = new ArrayList<>();
        for (Candidate found : begun) {
            double[] theta = found.search.theta();
            InformedDirections informed = found.part.map().informed();
            if (found.search.stage() == Stage.SOLVED
                    && !informed.coincide(theta, firsts.get(found.first).search.theta())
                    && mixture.isNearest(found.part, theta)
                    && distinct.stream()
                            .noneMatch(kept ->
                                    kept.first == found.first && informed.coincide(theta, kept.search.theta()))) {
                distinct.add(found);
            }
        }
        return distinct;
    }

    /** Of paying for the determinant, and of looking. It is 0 until a further root has been found. */
    double leastChance() {
        return chance;
    }

    /** That a draw which has paid for its determinant looks for further roots. */
    double chance(FoldProbe probe) {
        double nearness = Math.exp(SURE_SDS * (sure - probe.logEigenvalue()) / scatter);
        return nearness < 1 ? Math.max(Math.max(LEAST_CHANCE, chance), nearness) : 1;
    }

    /** The number of the first draw that has another chance. */
    static long nextReview(long drawn) {
        return Math.max(FIRST_DRAWS, 2 * Long.highestOneBit(drawn));
    }

    void review() {
        chance = Math.min(1, Math.sqrt(share() / TELLING_SHARE));
        double mean = moments[1] / moments[0];
        scatter = Math.sqrt(moments[2] / moments[0] - mean * mean);
        sure = mean - SURE_SDS * scatter;
    }

    void count(FoldProbe probe) {
        double log = probe.logEigenvalue();
        if (Double.isFinite(log)) {
            Vectors.add(moments, 1, new double[] {1, log, log * log});
        }
    }

    void count(double logWeight, List<Draw> further) {
        logAll = Logs.sum(logAll, logWeight);
        for (Draw root : further) {
            logFurther = Logs.sum(logFurther, root.logWeight());
            logAll = Logs.sum(logAll, root.logWeight());
            count++;
        }
    }

    /** Of the mass, beyond folds. */
    double share() {
        return logFurther == Double.NEGATIVE_INFINITY ? 0 : Math.exp(logFurther - logAll);
    }

    long count() {
        return count;
    }

    List<String> doubts() {
        return share() <= MOST_SHARE
                ? List.of()
                : List.of(String.format(
                        Locale.ROOT,
                        "About %.0f%% of the posterior was found beyond folds of the subspace map, and more may lie there:"
                                + " try nuts or smc.",
                        100 * share()));
    }

    void save(DataOutput out) throws IOException {
        StateCodec.write(out, moments);
        out.writeDouble(sure);
        out.writeDouble(scatter);
        out.writeDouble(chance);
        out.writeDouble(logFurther);
        out.writeDouble(logAll);
        out.writeLong(count);
    }

    void restore(DataInput in) throws IOException {
        moments = StateCodec.vector(in);
        sure = in.readDouble();
        scatter = in.readDouble();
        chance = in.readDouble();
        logFurther = in.readDouble();
        logAll = in.readDouble();
        count = in.readLong();
    }
}
