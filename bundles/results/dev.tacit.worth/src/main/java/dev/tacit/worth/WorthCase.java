package dev.tacit.worth;

import dev.tacit.api.InputException;
import dev.tacit.api.inference.Sampling;
import dev.tacit.core.posterior.StoredStudy;
import dev.tacit.core.study.CommandHints;
import dev.tacit.core.study.Listener;
import dev.tacit.math.Numbers;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Draws;
import dev.tacit.store.data.Summary;
import dev.tacit.store.data.Worth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** What every part of the analysis works from: the run, its study, and the solves that may still be spent. */
final class WorthCase {
    /** Two of these errors make 10%. */
    static final double SOUND_ERROR = 0.05;

    /** Fewer cannot even show their own error. */
    static final double LEAST_DRAWS = 100;

    private static final int BATCH = 64;

    private final StoredRun run;
    private final StoredStudy study;
    private final double budget;
    private final Listener listener;
    private final double[] chances;
    private final List<String> notes = new ArrayList<>();
    private final Map<AskedRows.Row, String> rowDoubts = new IdentityHashMap<>();

    WorthCase(StoredRun run, StoredStudy study, double budget, Listener listener) {
        this.run = run;
        this.study = study;
        this.budget = budget;
        this.listener = listener;
        Draws.Weighting weights = run.draws().weights();
        DrawAnalysis analysis = DrawAnalysis.of(
                Objects.requireNonNullElse(run.summary().kind(), Sampling.Kind.WEIGHTED),
                weights.logWeights(),
                weights.negative(),
                weights.groups(),
                run.summary().paretoSmoothing());
        if (run.draws().count() < 10 || !analysis.usable()) {
            throw new InputException(run.folder() + " has too few draws to work from. For more: resume "
                    + CommandHints.typed(run.folder()));
        }
        this.chances = analysis.chances();
    }

    StoredRun run() {
        return run;
    }

    StoredStudy study() {
        return study;
    }

    double[] chances() {
        return chances;
    }

    int readings() {
        return run.problem().readings().size();
    }

    int forecasts() {
        return run.problem().forecasts().size();
    }

    int solvesLeft() {
        return (int) Math.max(0, budget - study.solves());
    }

    /** The same numbers for one run and one purpose. */
    RandomGenerator random(String purpose) {
        return new SplittableRandom(run.summary().seed() * 1_000_003 + purpose.hashCode());
    }

    /** Kept with the results. */
    void note(String text) {
        notes.add(text);
    }

    void warn(String text) {
        notes.add(text);
        listener.warn(text);
    }

    /** Makes every figure of this row rough. */
    void doubtRow(AskedRows.Row row, String why) {
        rowDoubts.put(row, why);
    }

    void tell(String text) {
        listener.note(text);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** Gives one answer for each point, in batches that show progress. */
    <T> List<T> inBatches(String activity, double[][] thetas, Function<double[][], List<T>> work) {
        List<T> answers = new ArrayList<>();
        for (int from = 0; from < thetas.length; from += BATCH) {
            listener.progress(activity, from, thetas.length);
            answers.addAll(work.apply(Arrays.copyOfRange(thetas, from, Math.min(thetas.length, from + BATCH))));
        }
        return answers;
    }

    /** The error of a ratio from these draws, allowing for their correlation along chains. */
    double error(SdRatio ratio, DrawSample draws, int forecast) {
        return ratio.error() * Math.sqrt(draws.effective() / effective(draws, forecast));
    }

    /** Why a figure with this Monte Carlo error is only rough, or empty. */
    String doubt(double error, DrawSample draws, int forecast) {
        if (effective(draws, forecast) < LEAST_DRAWS) {
            return "only " + Math.round(effective(draws, forecast)) + " effective draws";
        }
        return error <= SOUND_ERROR ? "" : "a Monte Carlo error of " + Numbers.percent(error);
    }

    /** What spoils every figure, or empty. */
    String doubtOfRun() {
        return switch (run.summary().exitStatus()) {
            case 0 -> run.summary().reliable() == null ? "the run is approximate" : "";
            case 1 -> "the run stopped early";
            default -> "the run is not reliable";
        };
    }

    /** A figure's own account of itself, with the forecast's sd as the run has it. */
    record Figure(double ratio, double error, String method, String doubt) {
        static Figure unknown(String why) {
            return new Figure(Double.NaN, Double.NaN, "none", why);
        }
    }

    Worth.Entry entry(RowSet set, boolean planned, int forecast, Figure figure) {
        Summary.Prediction now = run.summary().forecasts().get(forecast);
        String doubt = Stream.concat(
                        Stream.of(figure.doubt(), doubtOfRun()),
                        set.rows().stream().map(row -> rowDoubts.getOrDefault(row, "")))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        return new Worth.Entry(
                set.name(),
                set.kind(),
                set.time(),
                planned,
                now.name(),
                now.sd(),
                now.sd() * figure.ratio(),
                figure.error(),
                figure.method(),
                doubt);
    }

    private double effective(DrawSample draws, int forecast) {
        Summary.Prediction now = run.summary().forecasts().get(forecast);
        double ofRun = Math.pow(now.sd() / now.mcse(), 2);
        return ofRun < draws.effective() ? ofRun : draws.effective();
    }
}
