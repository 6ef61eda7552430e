package dev.tacit.solver.bddc;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Orders the coarse unknowns by nested dissection along the cuts, so that their factor stays sparse. */
final class CoarseOrdering {
    /** In half subdomains: even on a cut, and odd between two. */
    record Place(int x, int y) {}

    private CoarseOrdering() {}

    /** Where each place comes in the order of elimination. */
    static int[] ranks(List<Place> places) {
        IntStream.Builder order = IntStream.builder();
        dissect(places, IntStream.range(0, places.size()).toArray(), order);
        int[] sorted = order.build().toArray();
        int[] ranks = new int[sorted.length];
        for (int k = 0; k < sorted.length; k++) {
            ranks[sorted[k]] = k;
        }
        return ranks;
    }

    private static void dissect(List<Place> places, int[] part, IntStream.Builder order) {
        var xs = Arrays.stream(part).map(k -> places.get(k).x).summaryStatistics();
        var ys = Arrays.stream(part).map(k -> places.get(k).y).summaryStatistics();
        boolean wide = xs.getMax() - xs.getMin() >= ys.getMax() - ys.getMin();
        var range = wide ? xs : ys;
        if (part.length == 0 || range.getMax() - range.getMin() < 2) {
            Arrays.stream(part).forEach(order);
            return;
        }
        int cut = (range.getMin() + range.getMax() + 2) / 4 * 2;
        IntFunction<int[]> side = sign -> Arrays.stream(part)
                .filter(k -> Integer.compare(wide ? places.get(k).x : places.get(k).y, cut) == sign)
                .toArray();
        dissect(places, side.apply(-1), order);
        dissect(places, side.apply(1), order);
        Arrays.stream(side.apply(0)).forEach(order);
    }
}
