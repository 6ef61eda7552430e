package dev.tacit.sampler.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the parameters whose effect is too large for chance, alone or as neighbours in the list. Parameters of a kind
 * stand together there, as a field's leading modes do, and a run of them shows where no single one would.
 */
final class StandingOut {
    /** The log likelihood that an emphasis must gain, beyond the log of the number of parameters tried. */
    private static final double MARGIN = 3;

    private static final int[] LENGTHS = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128};

    private record Stretch(int from, int to, double ratio, double gain) {}

    private StandingOut() {}

    /**
     * The mean ratio of each parameter's stretch, for the best stretches that do not overlap.
     *
     * @param ratios each is chi-squared / q by chance
     */
    static Map<Integer, Double> among(double[] ratios, double q) {
        double[] sums = new double[ratios.length + 1];
        Arrays.setAll(sums, j -> j == 0 ? 0 : sums[j - 1] + ratios[j - 1]);
        double least = StrictMath.log(ratios.length) + MARGIN;
        List<Stretch> found = new ArrayList<>();
        for (int length : LENGTHS) {
            for (int from = 0; from + length <= ratios.length; from++) {
                double ratio = (sums[from + length] - sums[from]) / length;
                double gain = ratio > 1 ? length * q / 2 * (ratio - 1 - StrictMath.log(ratio)) : 0;
                if (gain > least) {
                    found.add(new Stretch(from, from + length, ratio, gain));
                }
            }
        }
        found.sort(Comparator.comparingDouble(Stretch::gain).reversed());
        SortedMap<Integer, Double> factors = new TreeMap<>();
        for (Stretch stretch : found) {
            if (factors.subMap(stretch.from(), stretch.to()).isEmpty()) {
                IntStream.range(stretch.from(), stretch.to()).forEach(j -> factors.put(j, stretch.ratio()));
            }
        }
        return factors;
    }
}
