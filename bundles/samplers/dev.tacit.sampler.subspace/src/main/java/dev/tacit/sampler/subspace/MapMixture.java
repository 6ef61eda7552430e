package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.sampler.subspace.RootSearch.Stage;
import dev.tacit.sampling.ModeMixture;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A map at each mode. A point's weight is shared among the maps that reach it, each by its share of the draws times the
 * density of its aims there. Whether another map reaches the point is tried, because T may be small beyond a fold too.
 */
final class MapMixture {
    /** A map with less of a claim than this, next to the strongest, gets none and is not tried. */
    private static final double LEAST_LOG_CLAIM = Math.log(0.02);

    private final Target target;
    private final ModeMixture laplace;
    private final List<Part> parts = new ArrayList<>();

    /** What is learnt at one mode. */
    record Part(SubspaceMap map, double logShare, MapPilot pilot, DeterminantStandIn standIn) {}

    /** A root that this part has found. */
    record Reached(Part part, Evaluation point) {}

    private record Rival(int root, double logClaim, SubspaceMap map, RootSearch search) {}

    private MapMixture(Target target, List<Mode> modes) {
        this.target = target;
        // A light mode counts for much in an sd, so it gets more draws than its mass.
        this.laplace = ModeMixture.gaussians(
                modes,
                Logs.shares(
                        modes.stream().mapToDouble(mode -> mode.logMass() / 2).toArray()));
    }

    static MapMixture at(Target target, List<Mode> modes, Optional<Double> cut) {
        MapMixture mixture = new MapMixture(target, modes);
        modes.forEach(mode -> mixture.add(SubspaceMap.at(target, mode, InformedDirections.of(mode.precision(), cut))));
        return mixture;
    }

    private Part add(SubspaceMap map) {
        Part part = new Part(map, Math.log(laplace.shares()[parts.size()]), new MapPilot(), new DeterminantStandIn());
        parts.add(part);
        return part;
    }

    ModeMixture laplace() {
        return laplace;
    }

    List<Part> parts() {
        return parts;
    }

    int rank() {
        return parts.stream().mapToInt(part -> part.map.rank()).max().orElseThrow();
    }

    /** The number of the first draw that must wait for a pilot's outcome. */
    long pilotEnd() {
        return parts.stream().mapToLong(part -> part.pilot.end()).min().orElseThrow();
    }

    /** The log of the part of each root's weight that is its finder's. */
    double[] logOwnership(List<Reached> roots) {
        double[] logs = new double[roots.size()];
        List<List<Double>> rivals = rivals(roots);
        for (int i = 0; i < logs.length; i++) {
            List<Double> claims = new ArrayList<>(rivals.get(i));
            claims.add(0.0);
            double least = claims.stream().mapToDouble(x -> x).max().orElseThrow() + LEAST_LOG_CLAIM;
            logs[i] = least > 0
                    ? Double.NEGATIVE_INFINITY
                    : -Logs.sum(claims.stream()
                            .mapToDouble(x -> x)
                            .filter(x -> x >= least)
                            .toArray());
        }
        return logs;
    }

    /** Whether each root, which lies beyond a fold of its finder, is left to it by the other maps. */
    boolean[] unclaimed(List<Reached> roots) {
        boolean[] free = new boolean[roots.size()];
        List<List<Double>> rivals = rivals(roots);
        for (int i = 0; i < free.length; i++) {
            free[i] = rivals.get(i).isEmpty();
        }
        return free;
    }

    /** What lies beyond the folds of several maps is left to the nearest. */
    boolean isNearest(Part part, double[] theta) {
        double own = distance(part, theta);
        return parts.stream().allMatch(other -> distance(other, theta) >= own);
    }

    private static double distance(Part part, double[] theta) {
        return Vectors.norm(Vectors.plus(theta, -1, part.map.mode().theta()));
    }

    /** For each root, the log claims of the other maps that reach it, less the finder's. */
    private List<List<Double>> rivals(List<Reached> roots) {
        List<List<Double>> claims = new ArrayList<>();
        List<Rival> tried = new ArrayList<>();
        for (Reached root : roots) {
            if (parts.size() > 1) {
                double own = root.part.logShare + root.part.map.aims().logDensity(root.part.map.aimOf(root.point));
                for (Part other :
                        parts.stream().filter(part -> !part.equals(root.part)).toList()) {
                    double[] aim = other.map.aimOf(root.point);
                    double claim = other.logShare + other.map.aims().logDensity(aim) - own;
                    if (claim >= LEAST_LOG_CLAIM) {
                        tried.add(new Rival(claims.size(), claim, other.map, new RootSearch(other.map, aim)));
                    }
                }
            }
            claims.add(new ArrayList<>());
        }
        RootSearch.finish(target, tried.stream().map(Rival::search).toList());
        for (Rival rival : tried) {
            if (rival.search.stage() == Stage.SOLVED
                    && rival.map
                            .informed()
                            .coincide(
                                    rival.search.theta(),
                                    roots.get(rival.root).point.theta())) {
                claims.get(rival.root).add(rival.logClaim);
            }
        }
        return claims;
    }

    void save(DataOutput out) throws IOException {
        for (Part part : parts) {
            part.map.save(out);
            part.pilot.save(out);
            part.standIn.save(out);
        }
    }

    static MapMixture restore(DataInput in, Target target, List<Mode> modes, Optional<Double> cut) throws IOException {
        MapMixture mixture = new MapMixture(target, modes);
        for (Mode mode : modes) {
            Part part =
                    mixture.add(SubspaceMap.restore(in, target, mode, InformedDirections.of(mode.precision(), cut)));
            part.pilot.restore(in);
            part.standIn.restore(in);
        }
        return mixture;
    }
}
