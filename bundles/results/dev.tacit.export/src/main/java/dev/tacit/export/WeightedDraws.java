package dev.tacit.export;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Sampling.Kind;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.Draws;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;

/** A run's draws with the weights that its summary used. */
final class WeightedDraws {
    private final Draws draws;
    private final PassListener progress;
    private final Kind kind;
    private final DrawAnalysis analysis;
    private final int[] groups;
    private final long seed;

    /** Hears how far a pass over the draws has come. */
    interface PassListener {
        void at(String activity, long done, long total);
    }

    WeightedDraws(StoredRun run, PassListener progress) {
        this.draws = run.draws();
        this.progress = progress;
        this.kind = Objects.requireNonNullElse(run.summary().kind(), Kind.WEIGHTED);
        this.seed = run.summary().seed();
        Draws.Weighting raw = draws.weights();
        analysis = DrawAnalysis.of(
                kind,
                raw.logWeights(),
                raw.negative(),
                raw.groups(),
                run.summary().paretoSmoothing());
        groups = kind == Kind.CHAINS ? raw.groups() : new int[0];
    }

    int count() {
        return draws.count();
    }

    /** Whether the draws need their weights. */
    boolean weighted() {
        return kind != Kind.CHAINS && kind != Kind.APPROXIMATE;
    }

    /** The equally weighted chains of those draws whose indices pass. */
    PosteriorLayout layout(IntPredicate wanted) {
        int[] copies = copies();
        Arrays.setAll(copies, index -> wanted.test(index) ? copies[index] : 0);
        return new PosteriorLayout(copies, groups);
    }

    /** Signed, and summing to 1 unless no draw has weight. */
    double weight(int index) {
        return analysis.weights()[index];
    }

    /** How often each draw stands in an equally weighted sample of the same size. All 0 if no draw has weight. */
    int[] copies() {
        int[] copies = new int[count()];
        if (weighted()) {
            for (int index : analysis.resample(count(), new SplittableRandom(seed))) {
                copies[index]++;
            }
        } else {
            Arrays.setAll(copies, index -> weight(index) > 0 ? 1 : 0);
        }
        return copies;
    }

    /** Hands over each draw with its index. An interrupt stops it. */
    void forEach(String activity, ObjIntConsumer<DrawRow> action) {
        pass(draws::forEach, activity, action);
    }

    /** The same, with statistics and predictions. */
    void forEachWhole(String activity, ObjIntConsumer<DrawRow> action) {
        pass(draws::forEachWhole, activity, action);
    }

    private void pass(Consumer<Consumer<DrawRow>> rows, String activity, ObjIntConsumer<DrawRow> action) {
        int[] next = {0};
        rows.accept(row -> {
            if (next[0] % 256 == 0) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new StopException("The export was interrupted. Earlier exports are as they were.");
                }
                progress.at(activity, next[0], count());
            }
            action.accept(row, next[0]++);
        });
    }
}
