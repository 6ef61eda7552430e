package dev.tacit.worth;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.api.noise.Noise;
import dev.tacit.math.Logs;
import dev.tacit.math.Numbers;
import dev.tacit.math.Vectors;
import dev.tacit.stats.OmittedReading;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Worth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each forecast's sd without each fitted reading, or each well. The first sound method is taken: the closed form where the draws show the
 * model to be linear, then reweighting, then reweighting draws that were moved to where the posterior would go.
 */
final class ExistingWorth {
    /** A model counts as linear while the line misses less of its outputs' variance than this. */
    private static final double SOUND_BEND = 0.01;

    /** For a linear model Pareto k is the leverage. Above it, weights times squares have no variance to speak of. */
    private static final double SOUND_K = 0.5;

    /** Heavy-tailed weights understate their own error, so it is held to half the usual bound. */
    private static final double SOUND_WEIGHTED_ERROR = WorthCase.SOUND_ERROR / 2;

    /** Draws to move for one reading, of which the first few show whether the rest would be wasted. */
    private static final int MOVED = 600;

    private static final int PILOT = 40;

    /** No model run is spent on a reading that widens no forecast by this factor. */
    private static final double MATTERS = 1.03;

    private final WorthCase work;
    private final Noise noise;
    private final List<RowSet> sets;
    private final DrawSample draws;
    private final double[][] forecasts;
    private final WorthCase.Figure[][] figures;

    /** For each set, the most that a ratio in doubt may be. */
    private final double[] stakes;

    private Optional<LinearStandIn> line = Optional.empty();
    private @Nullable Target target;

    ExistingWorth(WorthCase work, Noise noise, List<RowSet> sets) {
        this.sets = sets;
        this.work = work;
        this.noise = noise;
        this.stakes = new double[sets.size()];
        DrawSample stored = DrawSample.stored(work.run(), work.chances());
        this.draws = stored.size() > 0 ? stored : rerun();
        this.forecasts = IntStream.range(0, work.forecasts())
                .mapToObj(f -> draws.column(work.readings() + f))
                .toArray(double[][]::new);
        this.figures = new WorthCase.Figure[sets.size()][work.forecasts()];
        for (WorthCase.Figure[] each : figures) {
            Arrays.fill(
                    each, WorthCase.Figure.unknown("the draws cannot tell, and --solves is too low for a Jacobian"));
        }
        if (draws.size() >= 10) {
            line = LinearStandIn.regressed(draws, noise, work.readings());
            reweight();
            if (line.isEmpty() && IntStream.range(0, figures.length).anyMatch(this::doubted)) {
                line = jacobian().or(this::priorRuns);
            }
            line.ifPresent(this::linearise);
        }
    }

    /** For each set in turn, and each forecast. */
    List<Worth.Entry> entries() {
        List<Worth.Entry> entries = new ArrayList<>();
        for (int i = 0; i < figures.length; i++) {
            for (int f = 0; f < forecasts.length; f++) {
                entries.add(work.entry(sets.get(i), false, f, figures[i][f]));
            }
        }
        return entries;
    }

    /** Spends what is left on the readings that are still in doubt, the weightiest first. Whole wells come last, if at all. */
    void refine(boolean wellsToo) {
        // An estimated level would follow the reading that was left out, and the weights could not undo that.
        if (line.isEmpty()
                || !line.get().onTheta()
                || !noise.parameters().isEmpty()
                || !work.doubtOfRun().isEmpty()
                || densities(draws.points().get(0)).length == 0) {
            return;
        }
        DrawSample some = draws.fewer(MOVED, work.random("moved"));
        if (some.effective() < WorthCase.LEAST_DRAWS) {
            return;
        }
        List<Integer> waiting = IntStream.range(0, figures.length)
                .filter(i -> stakes[i] > MATTERS && hasDensity(i))
                .boxed()
                .sorted(Comparator.comparing(this::isWell).thenComparingDouble(i -> -stakes[i]))
                .toList();
        int done = 0;
        while (done < waiting.size() && work.solvesLeft() >= some.size() && (wellsToo || !isWell(waiting.get(done)))) {
            move(line.get(), waiting.get(done++), some);
        }
        if (done < waiting.size()) {
            work.note("Readings or wells in doubt that more model runs might settle: " + (waiting.size() - done)
                    + ". That takes up to --solves "
                    + Math.round(work.study().solves() + (double) (waiting.size() - done) * some.size()) + ".");
        }
    }

    private DrawSample rerun() {
        DrawSample some = DrawSample.chosen(
                work.run(),
                work.chances(),
                Math.min(WorthAnalysis.MOST_DRAWS, work.solvesLeft() / 2),
                work.random("existing"));
        work.note("This run kept no predictions, so the model was run again at " + Numbers.count(some.size())
                + " of its draws.");
        return some.with(work.inBatches("predicting the readings", some.thetas(), target()::values).stream()
                .map(Evaluation::outputs)
                .toList());
    }

    private void reweight() {
        double[][] densities = draws.points().stream().map(this::densities).toArray(double[][]::new);
        if (densities[0].length == 0) {
            return;
        }
        double[] logWeights =
                Arrays.stream(draws.weights()).map(StrictMath::log).toArray();
        double[][] now = Arrays.stream(forecasts)
                .map(each -> SdRatio.parts(draws.weights(), each))
                .toArray(double[][]::new);
        for (int i = 0; i < figures.length; i++) {
            if (!hasDensity(i)) {
                continue;
            }
            RowSet set = sets.get(i);
            OmittedReading without = OmittedReading.of(
                    logWeights,
                    Arrays.stream(densities).mapToDouble(each -> sum(each, set)).toArray());
            for (int f = 0; f < forecasts.length && without.sound(); f++) {
                SdRatio ratio = SdRatio.of(now[f], SdRatio.parts(without.weights(), forecasts[f]));
                double error = work.error(ratio, draws, f);
                // With a line the leverage is known, and it is a steadier guide than k.
                String doubt = (line.isEmpty() && without.paretoK() > SOUND_K) || error > SOUND_WEIGHTED_ERROR
                        ? "few draws lie where the posterior would be without it"
                        : work.doubt(error, draws, f);
                figures[i][f] = new WorthCase.Figure(ratio.ratio(), error, "reweighted draws", doubt);
            }
        }
    }

    private void linearise(LinearStandIn standIn) {
        for (int i = 0; i < figures.length; i++) {
            LinearStandIn.Release release = standIn.release(sets.get(i).indices());
            for (int f = 0; f < forecasts.length; f++) {
                // An estimated level would change without the reading, which the closed form cannot follow.
                boolean straight =
                        standIn.onTheta() && noise.parameters().isEmpty() && standIn.bend(release, f) < SOUND_BEND;
                double ratio = standIn.ratio(release, f);
                WorthCase.Figure weighted = figures[i][f];
                // Weights can miss a tail and not know it, which the leverage shows. From few draws they are mostly
                // noise.
                boolean weightsServe = !Double.isNaN(weighted.ratio())
                        && work.doubt(0, draws, f).isEmpty()
                        && (standIn.onTheta()
                                ? release.leverage() < SOUND_K
                                : weighted.doubt().isEmpty());
                if (straight || !weightsServe) {
                    String doubt = !standIn.onTheta()
                            ? "it rests on " + work.run().prior().outputs().size() + " runs of the prior"
                            : straight
                                    ? work.doubt(0, draws, f)
                                    : "it takes the model as linear, and the noise as normal and known";
                    figures[i][f] = new WorthCase.Figure(ratio, Double.NaN, standIn.method(), doubt);
                }
                // A few hundred moved draws would not better weights that are only a little in doubt.
                if (!figures[i][f].doubt().isEmpty() && !(figures[i][f].error() <= WorthCase.SOUND_ERROR)) {
                    stakes[i] = Math.max(stakes[i], standIn.ceiling(release, f));
                }
            }
        }
    }

    private Optional<LinearStandIn> jacobian() {
        int dimension = work.run().problem().dimension();
        int byDifferences = 2 * dimension + 1;
        // Each 32 adjoints share one forward solve.
        double cost = target().hasGradient() ? 1 + 1.04 * (work.readings() + work.forecasts()) : byDifferences;
        if (cost > work.solvesLeft() / 2.0) {
            work.note("A Jacobian would serve the existing readings better. It takes --solves "
                    + Math.round(2 * cost + 1 + work.study().solves()) + ".");
            return Optional.empty();
        }
        Estimate estimate = work.run().estimate();
        double[] at = estimate.hasMap() ? estimate.map().theta() : Vectors.combined(draws.weights(), draws.thetas());
        return Optional.of(target().jacobians(new double[][] {at}).get(0))
                .filter(formed -> !formed.point().failed())
                .map(formed -> LinearStandIn.ofJacobian(formed.products(), draws, noise, work.readings()));
    }

    private Optional<LinearStandIn> priorRuns() {
        return Optional.of(work.run().prior().outputs())
                .filter(runs -> runs.size() >= 10)
                .map(runs -> LinearStandIn.ofPriorRuns(runs, draws, noise, work.readings()));
    }

    /**
     * Importance sampling from the draws under an affine map T (Paananen, Piironen, Buerkner and Vehtari 2021). Its Jacobian
     * is constant, so a weight is multiplied by exp(F(theta) - F(T theta)) over the reading's density at T theta.
     */
    private void move(LinearStandIn standIn, int set, DrawSample some) {
        LinearStandIn.Release release = standIn.release(sets.get(set).indices());
        double[][] thetas = Arrays.stream(some.thetas())
                .map(theta -> standIn.moved(release, theta))
                .toArray(double[][]::new);
        String activity = "leaving out " + sets.get(set).name();
        List<Evaluation> runs =
                new ArrayList<>(work.inBatches(activity, Arrays.copyOf(thetas, PILOT), target()::values));
        double[] first = Logs.shares(logWeights(some, runs, set));
        if (!(1 / Vectors.dot(first, first) >= PILOT / 8.0)) {
            return;
        }
        runs.addAll(work.inBatches(activity, Arrays.copyOfRange(thetas, PILOT, thetas.length), target()::values));
        OmittedReading without = OmittedReading.of(logWeights(some, runs, set), new double[runs.size()]);
        for (int f = 0; f < forecasts.length && without.sound(); f++) {
            int column = work.readings() + f;
            double[] moved = runs.stream()
                    .mapToDouble(run -> run.failed() ? 0 : run.outputs()[column])
                    .toArray();
            SdRatio ratio = SdRatio.of(
                    SdRatio.parts(some.weights(), some.column(column)), SdRatio.parts(without.weights(), moved));
            double error = work.error(ratio, some, f);
            if (!figures[set][f].doubt().isEmpty()) {
                String doubt = without.paretoK() > SOUND_K
                        ? "few draws lie where the posterior would be without it"
                        : work.doubt(error, some, f);
                figures[set][f] = new WorthCase.Figure(ratio.ratio(), error, "moved and reweighted draws", doubt);
            }
        }
    }

    private double[] logWeights(DrawSample some, List<Evaluation> runs, int set) {
        double[] logs = new double[runs.size()];
        for (int s = 0; s < logs.length; s++) {
            DrawSample.Point from = some.points().get(s);
            Evaluation to = runs.get(s);
            logs[s] = to.failed()
                    ? Double.NEGATIVE_INFINITY
                    : StrictMath.log(some.weights()[s])
                            + from.objective()
                            - to.value()
                            - sum(densities(from.with(to.outputs())), sets.get(set));
        }
        return logs;
    }

    private boolean isWell(int set) {
        return sets.get(set).indices().length > 1;
    }

    /** Each reading's density given the others multiplies up to a well's only where errors are independent. */
    private boolean hasDensity(int set) {
        return !isWell(set) || noise.isDiagonal();
    }

    private static double sum(double[] densities, RowSet set) {
        double sum = 0;
        for (int reading : set.indices()) {
            sum += densities[reading];
        }
        return sum;
    }

    /** None where the noise cannot tell. */
    private double[] densities(DrawSample.Point point) {
        return noise.logDensities(Arrays.copyOf(point.outputs(), work.readings()), point.noise())
                .orElse(new double[0]);
    }

    private boolean doubted(int set) {
        return Arrays.stream(figures[set]).anyMatch(figure -> !figure.doubt().isEmpty());
    }

    private Target target() {
        if (target == null) {
            target = work.study().target(work.run().estimate());
        }
        return target;
    }
}
