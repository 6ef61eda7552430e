package dev.tacit.prior.kl;

import java.util.Arrays;
import java.util.List;

/**
 * Modes on the unit square, for a field of variance 1, by falling eigenvalue. Each is a sum of products of a function of
 * x and a function of y.
 */
record Expansion(AxisFunctions x, AxisFunctions y, List<Term> modes) {

    /** Functions on [0, 1]. */
    interface AxisFunctions {
        /** The values of the first {@code count} functions at a point. */
        double[] at(double u, int count);
    }

    /** The unit eigenfunction sum over n of weights[n] X[a[n]](x) Y[b[n]](y), and its share of the variance. */
    record Term(double eigenvalue, int[] a, int[] b, double[] weights) {}

    Expansion first(int count) {
        return new Expansion(x, y, List.copyOf(modes.subList(0, Math.min(count, modes.size()))));
    }

    double[] eigenvalues() {
        return modes.stream().mapToDouble(Term::eigenvalue).toArray();
    }

    /** The share of the field's variance that these modes carry, on average over the square. */
    double share() {
        return Arrays.stream(eigenvalues()).sum();
    }

    /** How many of the values it takes to reach the share. One more than there are, if all fall short. */
    static int countFor(double share, double[] values) {
        double sum = 0;
        int count = 0;
        while (sum < share && count < values.length) {
            sum += values[count++];
        }
        return sum < share ? count + 1 : count;
    }
}
