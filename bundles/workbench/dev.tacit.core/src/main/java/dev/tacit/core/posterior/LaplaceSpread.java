package dev.tacit.core.posterior;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.model.Prior;
import dev.tacit.math.Vectors;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The Laplace approximation's standard deviations, in the user's units. */
public final class LaplaceSpread {
    private static final double STEP = 1e-4;

    private LaplaceSpread() {}

    /** With scores z = L theta, scalar k has the sd (dx/dz) sqrt(l' H^-1 l), where l is row k of L. */
    public static double[] of(Posterior posterior, Mode map) {
        Prior prior = posterior.prior();
        double[] sd = map.precision().standardDeviations();
        mixedRows(prior)
                .forEach((k, row) ->
                        sd[k] = Math.sqrt(Vectors.dot(row, map.precision().solve(row))));
        double[] scores = prior.scores(map.theta());
        for (int k : posterior.problem().scalars()) {
            sd[k] *= (prior.parameter(k, scores[k] + STEP) - prior.parameter(k, scores[k] - STEP)) / (2 * STEP);
        }
        return sd;
    }

    /** The rows of L that are not the identity's, which are those that move a vector with no pattern. */
    private static Map<Integer, double[]> mixedRows(Prior prior) {
        int m = prior.dimension();
        double[] probe =
                IntStream.range(0, m).mapToDouble(k -> Math.sin(k + 1.0)).toArray();
        double[] moved = prior.scores(probe);
        Map<Integer, double[]> rows = new HashMap<>();
        IntStream.range(0, m).filter(k -> moved[k] != probe[k]).forEach(k -> rows.put(k, new double[m]));
        for (int j = 0; j < m && !rows.isEmpty(); j++) {
            double[] column = prior.scores(Vectors.nudged(new double[m], j, 1));
            for (Map.Entry<Integer, double[]> row : rows.entrySet()) {
                row.getValue()[j] = column[row.getKey()];
            }
        }
        return rows;
    }
}
