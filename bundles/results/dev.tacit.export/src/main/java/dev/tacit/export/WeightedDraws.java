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
import java.util.function.ObjIntConsumer;

/** A run's draws with the weights that its summary used. */
final class WeightedDraws {
    private final Draws draws;
    private final PassListener progress;
    private final Kind kind;
    private final DrawAnalysis analysis;
    private final int[] groupSizes;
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
        groupSizes =
                new int[kind == Kind.CHAINS ? Arrays.stream(raw.groups()).max().orElse(0) + 1 : 0];
        for (int i = 0; i < raw.groups().length && groupSizes.length > 0; i++) {
            groupSizes[raw.groups()[i]]++;
        }
    }

    int count() {
        return draws.count();
    }

    /** Whether the draws need their weights. */
    boolean weighted() {
        return kind != Kind.CHAINS && kind != Kind.APPROXIMATE;
    }

    /** The length of each chain. Empty for other draws. */
    int[] chainLengths() {
        return groupSizes;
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
        int[] next = {0};
        draws.forEach(row -> {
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
