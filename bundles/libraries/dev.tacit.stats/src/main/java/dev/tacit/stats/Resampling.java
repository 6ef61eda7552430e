package dev.tacit.stats;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** From weighted draws to unweighted ones. */
public final class Resampling {
    private Resampling() {}

    /** Each index appears its expected number of times, rounded up or down, and the order is random. */
    static int[] systematic(double[] chances, int count, RandomGenerator random) {
        int[] chosen = inOrder(chances, count, random);
        for (int i = 0; i < count; i++) {
            int place = random.nextInt(i + 1);
            int index = chosen[i];
            chosen[i] = chosen[place];
            chosen[place] = index;
        }
        return chosen;
    }

    /** Systematic resampling, with the indices rising. The chances need not sum to 1, but one must be above zero. */
    public static int[] inOrder(double[] chances, int count, RandomGenerator random) {
        double step = Arrays.stream(chances).sum() / count;
        double offset = random.nextDouble();
        int last = chances.length - 1;
        while (chances[last] == 0) {
            last--;
        }
        int[] chosen = new int[count];
        int index = 0;
        double reached = chances[0];
        for (int i = 0; i < count; i++) {
            while (index < last && reached <= (i + offset) * step) {
                reached += chances[++index];
            }
            chosen[i] = index;
        }
        return chosen;
    }
}
