package dev.tacit.core.search;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.model.Scalars;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.search.Descents.Descent;
import dev.tacit.core.search.SearchBudget.Share;
import dev.tacit.core.search.StartWatch.Fate;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.math.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.IntStream;

/** Chooses starts and descends from each, for as long as that may show something new. */
final class MultiStartSearch {
    /** Up to this many scalars, a sweep, several starts and a test for saddles cost little beside the sampling. */
    private static final int FEW = 20;

    /** The search ends after this many starts in a row that show no new minimum of weight. */
    private static final int FRUITLESS = 4;

    /** The same while no minimum fits the data, which suggests that the right one is still to be found. */
    private static final int FRUITLESS_WITHOUT_FIT = 12;

    private static final int MOST_STARTS = 24;

    /** Starts that are given up early are cheap, so more are tried while the search has cost less than this. */
    private static final int CHEAP = 140;

    /** The steps that a start may take before the others have had their turn. */
    private static final int TURN = 30;

    /** The share of its gap to the best that a start must close in two steps, once the best fits and before. */
    private static final double PACE = 0.25;

    private static final double PACE_WITHOUT_FIT = 0.02;

    /** The starts do not depend on the sampler's seed, so that every seed shares one MAP. */
    private static final RandomStreams RANDOM = new RandomStreams(0);

    private final SearchWork work;
    private final Descents descents;
    private final Optional<Integer> stated;
    private final int dimension;
    private final PriorSweep sweep = new PriorSweep();
    private final List<Descent> found = new ArrayList<>();
    private final List<Basin> basins = new ArrayList<>();
    private final List<double[]> visited = new ArrayList<>();
    private final Queue<double[]> alongRidges = new ArrayDeque<>();
    private int starts;
    private int fruitless;

    MultiStartSearch(SearchWork work, Descents descents) {
        this.work = work;
        this.descents = descents;
        this.stated = work.plan.ofOptimizer().find(StudyKeys.STARTS);
        this.dimension = work.target.dimension();
    }

    static boolean isFew(Posterior posterior) {
        return posterior.model().inputs() instanceof Scalars && posterior.dimension() <= FEW;
    }

    /** Where the starts ended, other than at failures and at minima that were known. */
    List<Descent> ends() {
        boolean few = isFew(work.posterior);
        if (few && stated.orElse(MOST_STARTS) > 1) {
            fromSweep();
        } else {
            fromDraws(few);
        }
        // Where the model has run nowhere yet, look close to the centre, and then all over.
        for (double spread : new double[] {0.1, 1}) {
            if (found.isEmpty()) {
                sweep.extend(work, PriorSweep.USUAL / 2, spread, Share.DESCENDING);
                IntStream.range(0, FRUITLESS)
                        .filter(s -> found.isEmpty())
                        .forEach(s -> sweep.takeLow().ifPresent(this::scout));
            }
        }
        List<Descent> paused = found.stream()
                .filter(descent -> descent.fate() == Fate.PAUSED)
                .sorted(Comparator.comparingDouble(Descent::value))
                .toList();
        for (Descent descent : paused) {
            found.remove(descent);
            boolean leads = descent.value() < record();
            StartWatch.Rules rules =
                    leads ? StartWatch.Rules.toTheEnd(Share.DESCENDING) : rules(Double.POSITIVE_INFINITY);
            Descent resumed = descents.onFrom(descent.point().theta(), rules);
            keep(leads && resumed.point().failed() ? descent : resumed);
        }
        return found;
    }

    private void fromSweep() {
        double[] centre = new double[dimension];
        double atCentre = work.within(
                        Share.ALL,
                        () -> work.target.values(new double[][] {centre}).get(0))
                .map(Evaluation::value)
                .orElse(Double.POSITIVE_INFINITY);
        int size = Math.max(PriorSweep.USUAL, 4 * stated.orElse(0));
        work.affords(Share.SWEEP, size);
        sweep.extend(work, (int) Math.max(0, Math.min(size, work.budget.solves(Share.SWEEP) - 1)), 1, Share.SWEEP);
        // The first start has the first claim on a budget, so it is the most promising.
        if (sweep.beats(atCentre)) {
            sweep.takeLow().ifPresent(this::scout);
        }
        if (Double.isFinite(atCentre) && (found.isEmpty() || work.affords(share(), price()))) {
            scout(centre);
        }
        while (wantsAnother() && work.affords(share(), price())) {
            Optional<double[]> start = Optional.ofNullable(alongRidges.poll())
                    .or(() -> starts % 2 == 0 ? sweep.takeFar(visited) : sweep.takeLow());
            if (start.isEmpty()) {
                break;
            }
            scout(start.get());
        }
    }

    /** The centre of the prior, then draws from it in opposite pairs. */
    private void fromDraws(boolean few) {
        scout(new double[dimension]);
        // Where the gradient vanishes at the centre, that may be by symmetry. With few, the test for saddles will tell.
        if (!few && !found.isEmpty() && Vectors.norm(found.get(0).point().theta()) <= 1e-6) {
            Descent beside = descents.from(Vectors.scaled(0.3, draw(1)), StartWatch.Rules.toTheEnd(Share.DESCENDING));
            if (beside.value() < found.get(0).value() - 1e-4) {
                found.set(0, beside);
            }
        }
        for (int s = 1; s < stated.orElse(1) && work.affords(Share.EXPLORING, price()); s++) {
            scout(draw(s));
        }
    }

    private double[] draw(int s) {
        return Vectors.scaled(s % 2 == 1 ? 1 : -1, RANDOM.normal(RandomStreams.STARTS, (s + 1) / 2, dimension));
    }

    private boolean wantsAnother() {
        if (stated.isPresent()) {
            return starts < stated.get();
        }
        boolean cheap = work.meter.solves() < CHEAP && fruitless < 2 * FRUITLESS;
        return starts < MOST_STARTS && (cheap || fruitless < (fits() ? FRUITLESS : FRUITLESS_WITHOUT_FIT));
    }

    private void scout(double[] start) {
        starts++;
        visited.add(start);
        double turn = sweep.isEmpty() ? Double.POSITIVE_INFINITY : TURN * price();
        keep(descents.from(start, rules(turn)));
    }

    private StartWatch.Rules rules(double turn) {
        return new StartWatch.Rules(share(), List.copyOf(basins), record(), fits() ? PACE : PACE_WITHOUT_FIT, turn);
    }

    /** Draws about a minimum that does not fit are of no use, so until one does, the search may spend more. */
    private Share share() {
        return fits() ? Share.EXPLORING : Share.DESCENDING;
    }

    private void keep(Descent descent) {
        fruitless++;
        Evaluation point = descent.point();
        if (point.failed() || descent.fate() == Fate.JOINED) {
            return;
        }
        visited.add(point.theta());
        if (descent.fate() == Fate.ENDED && basins.stream().allMatch(known -> known.distance(point) > 1)) {
            boolean weighty = descent.optimum().converged() && point.value() < record() + StartWatch.FAR_ABOVE / 2;
            boolean isNew = found.stream()
                    .allMatch(other -> Math.abs(other.value() - point.value()) > 0.01
                            || Vectors.norm(Vectors.plus(other.point().theta(), -1, point.theta())) > 0.05);
            fruitless = weighty && isNew ? 0 : fruitless;
            if (descent.optimum().converged() && !sweep.isEmpty()) {
                descents.basin(point).ifPresent(basin -> {
                    basins.add(basin);
                    sweep.discard(basin::draws);
                    if (point.value() < record() - 0.01) {
                        // These come on top of the starts from the sweep.
                        alongRidges.clear();
                        alongRidges.addAll(basin.alongRidge());
                        fruitless = -alongRidges.size();
                    }
                });
            }
        }
        found.add(descent);
    }

    private double record() {
        return found.stream().mapToDouble(Descent::value).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether the lowest point's sum of squares is within five sds of a chi-square's. A log density cannot tell. */
    private boolean fits() {
        if (!work.target.hasResiduals()) {
            return !found.isEmpty();
        }
        return found.stream()
                .min(Comparator.comparingDouble(Descent::value))
                .map(best -> work.target.whitening(best.point().outputs()).residuals())
                .filter(r -> Vectors.dot(r, r) <= r.length + 5 * Math.sqrt(2.0 * r.length))
                .isPresent();
    }

    /** Of a step or two, which is the least that a start costs. */
    private double price() {
        return Math.max(work.budget.prices().iteration(), dimension + 2) + 2;
    }
}
