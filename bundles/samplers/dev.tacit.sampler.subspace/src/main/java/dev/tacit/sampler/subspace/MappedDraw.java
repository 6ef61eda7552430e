package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.math.Logs;
import dev.tacit.sampler.subspace.FurtherRoots.First;
import dev.tacit.sampler.subspace.MapFaults.Fault;
import dev.tacit.sampler.subspace.MapMixture.Part;
import dev.tacit.sampler.subspace.RootSearch.Stage;
import dev.tacit.sampler.subspace.SubspaceMap.Volume;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One draw on its way from an aim to its weighted terms. The model's runs are made elsewhere, in batches. */
final class MappedDraw {
    private final Part part;
    private final RootSearch search;

    /** Uniform numbers: whether to pay for the determinant, whether to look for further roots, and which root to keep. */
    private final double toPay;

    private final double toLook;
    private final double toPick;

    /** The stand-in's ln det T', and the chance of paying for the true one. */
    private double guess;

    private double chance = 1;
    private double lookChance = 1;
    private double logDamping;
    private @Nullable Volume volume;
    private boolean landed;
    private double logWeight = Double.NEGATIVE_INFINITY;
    private List<Draw> further = List.of();

    MappedDraw(Part part, double[] xi, RandomGenerator random) {
        this.part = part;
        this.search = new RootSearch(part.map(), part.map().aims().aim(xi));
        this.toPay = random.nextDouble();
        this.toLook = random.nextDouble();
        this.toPick = random.nextDouble();
    }

    Part part() {
        return part;
    }

    RootSearch search() {
        return search;
    }

    /** Once the search is solved. */
    void setChance(double least) {
        if (part.standIn().fitted()) {
            guess = part.standIn().logDeterminant(part.map().features(search.aim(), search.theta()));
            chance = Math.max(least, part.standIn().chance(search.nearLogWeight() - part.logShare() - guess));
        }
    }

    boolean pays() {
        return search.stage() == Stage.SOLVED && toPay < chance;
    }

    /** The run at the root of a draw that does not pay. */
    void take(Evaluation point) {
        take(new Volume(point, guess));
    }

    void take(Volume found) {
        volume = found;
        landed = search.landed(found);
    }

    boolean landed() {
        return landed;
    }

    Volume volume() {
        return Objects.requireNonNull(volume);
    }

    /** Once it has landed. */
    void weigh(double logOwnership) {
        logWeight = logOwnership + part.map().logWeight(volume().point()) - part.logShare() - volume().logDeterminant();
    }

    /** Its first root, if it is to look for others. One that the linear map had put on its root shows no way to a fold. */
    Optional<First> looking(FurtherRoots beyond) {
        if (!landed || !pays() || search.runs() == 1) {
            return Optional.empty();
        }
        FoldProbe probe = new FoldProbe(part.map(), search.aim(), volume());
        beyond.count(probe);
        lookChance = beyond.chance(probe);
        return toLook < lookChance ? Optional.of(new First(part, search, probe)) : Optional.empty();
    }

    void addRoots(List<Draw> roots, FoldProbe probe) {
        logDamping = probe.logDamping(volume().point().theta());
        logWeight += logDamping;
        further = roots.stream()
                .map(root -> Draw.weighted(
                        root.point(),
                        root.logWeight() + probe.logDamping(root.point().theta()) - Math.log(chance * lookChance)))
                .toList();
    }

    void record(MapFaults faults, FurtherRoots beyond) {
        if (!landed && (volume == null || !volume.point().failed())) {
            faults.count(search.stage() == Stage.BLOCKED ? Fault.BLOCKED : Fault.UNSOLVED, 1);
        } else if (landed && volume().folded()) {
            faults.count(Fault.FOLDED, chance);
        }
        beyond.count(logWeight, further);
        if (part.pilot().running() && Double.isFinite(logWeight)) {
            Volume at = volume();
            part.pilot()
                    .add(new PilotDraw(search.aim(), at.point().theta(), logWeight, at.logDeterminant(), at.score()));
        }
    }

    /** Those of its own search and root. */
    double solves() {
        return search.runs() + (volume == null ? 0 : 1.0) + (pays() ? part.map().rank() : 0);
    }

    /** With v the weight under the stand-in, v + (w - v) / p: as one row where that is positive, and otherwise as two. */
    List<Draw> terms() {
        if (!landed) {
            Evaluation point = volume != null && volume.point().failed()
                    ? volume.point()
                    : Evaluation.failed(search.theta(), "the subspace map found no root");
            return List.of(Draw.weighted(point, Double.NEGATIVE_INFINITY));
        }
        Evaluation point = volume().point();
        if (!pays() || chance == 1 || logWeight == Double.NEGATIVE_INFINITY) {
            return List.of(picked(Draw.weighted(point, logWeight)));
        }
        double added = logWeight - Math.log(chance);
        double logRatio = volume().logDeterminant() - logDamping - guess + Math.log1p(-chance);
        return logRatio < 0
                ? List.of(picked(Draw.weighted(point, added + Math.log(-Math.expm1(logRatio)))))
                : List.of(new Draw(point, added + logRatio, true, 0), picked(Draw.weighted(point, added)));
    }

    /**
     * One of the aim's roots stands for all, so the draws stay independent. Its chance goes as the root of its weight, as
     * light roots lie far out and so count for much in an sd.
     */
    private Draw picked(Draw first) {
        if (further.isEmpty()) {
            return first;
        }
        List<Draw> roots = new ArrayList<>(further);
        roots.add(first);
        double[] chances = Logs.shares(
                roots.stream().mapToDouble(root -> root.logWeight() / 2).toArray());
        int k = Logs.pick(chances, toPick);
        return Draw.weighted(roots.get(k).point(), roots.get(k).logWeight() - Math.log(chances[k]));
    }
}
