package dev.tacit.store.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;

/** Draws in order, read as a stream so that they need not fit in memory. */
public interface Draws {
    int count();

    /** Hands over each draw in turn. Its statistics and predictions may be left out, for speed. */
    void forEach(Consumer<DrawRow> action);

    /** The same, with all that is stored of each. */
    default void forEachWhole(Consumer<DrawRow> action) {
        forEach(action);
    }

    /** Hands over a fair sample of the draws, with their predictions and their indices. It is all of them, up to a size. */
    default void forEachPredicted(ObjIntConsumer<DrawRow> action) {
        int[] index = {0};
        int[] firstTerm = {0};
        forEachWhole(row -> {
            int readings = row.predictions().length;
            if (readings > 0 && PredictionThinning.keeps(firstTerm[0], count(), readings)) {
                action.accept(row, index[0]);
            }
            index[0]++;
            firstTerm[0] = row.negative() ? firstTerm[0] : index[0];
        });
    }

    /** The first {@code count} of these draws. */
    Draws first(int count);

    /** The parts of the draws that say how to average them. */
    record Weighting(double[] logWeights, boolean[] negative, int[] groups) {}

    default Weighting weights() {
        Weighting weights = new Weighting(new double[count()], new boolean[count()], new int[count()]);
        int[] next = {0};
        forEach(row -> {
            int i = next[0]++;
            weights.logWeights()[i] = row.logWeight();
            weights.negative()[i] = row.negative();
            weights.groups()[i] = row.group();
        });
        return weights;
    }

    /** Applies {@code use} to each column from {@code from} up to {@code to}, holding about 48 MB of them at once. */
    default <T> List<T> mapColumns(int from, int to, Function<double[], T> use) {
        int together = Math.max(1, 6_000_000 / Math.max(1, count()));
        List<T> results = new ArrayList<>();
        for (int start = from; start < to; start += together) {
            int offset = start;
            double[][] columns = new double[Math.min(together, to - start)][count()];
            int[] next = {0};
            forEach(row -> {
                int i = next[0]++;
                for (int c = 0; c < columns.length; c++) {
                    columns[c][i] = row.values()[offset + c];
                }
            });
            Arrays.stream(columns).map(use).forEachOrdered(results::add);
        }
        return results;
    }

    /** Hands over the draws at these indices in rising order of index, once for each time that one is listed. */
    default void forEachOf(int[] indices, Consumer<DrawRow> action) {
        int[] sorted = indices.clone();
        Arrays.sort(sorted);
        int[] at = {0, 0};
        forEach(row -> {
            for (; at[1] < sorted.length && sorted[at[1]] == at[0]; at[1]++) {
                action.accept(row);
            }
            at[0]++;
        });
    }
}
