package dev.tacit.prior.independent;

import dev.tacit.api.Names;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Correlates normal scores: z = L theta, where L L' is their correlation matrix. Only correlated scalars are stored. */
final class GaussianCopula {
    private static final Setting<List<String>> BETWEEN = Setting.text("between")
            .list()
            .where(
                    "the names of two different parameters, such as [\"a\", \"b\"]",
                    names -> names.size() == 2 && !names.get(0).equals(names.get(1)))
            .help("The two parameters.");
    private static final Setting<Double> VALUE = Setting.number("value")
            .where("a number above -1 and below 1", value -> Math.abs(value) < 1)
            .help("The correlation of their normal scores, which for log-normals is that of their logarithms.");
    static final Setting<List<Settings>> CORRELATIONS = Setting.table("correlations", List.of(BETWEEN, VALUE))
            .list()
            .orElse(List.of())
            .help("Pairs of scalars that are correlated. All other pairs are not.");

    /** The factor is dense, and costs the cube of this to make. */
    private static final int MAX_MEMBERS = 2000;

    /** A smaller conditional variance is rounding error in a singular matrix. */
    private static final double SINGULAR = 1e-12;

    /** The components of theta that take part, rising. */
    private final int[] members;

    /** The rows of L, each as far as the diagonal. */
    private final double[][] factor;

    private GaussianCopula(int[] members, double[][] factor) {
        this.members = members;
        this.factor = factor;
    }

    static GaussianCopula read(Settings settings, List<String> estimated, Set<String> fixed) {
        Map<String, Integer> index = new HashMap<>();
        estimated.forEach(name -> index.put(name, index.size()));
        Map<List<Integer>, Double> pairs = new HashMap<>();
        for (Settings entry : settings.get(CORRELATIONS)) {
            List<Integer> pair = entry.get(BETWEEN).stream()
                    .map(name -> Optional.ofNullable(index.get(name))
                            .orElseThrow(() -> entry.error(
                                    BETWEEN,
                                    fixed.contains(name)
                                            ? "\"" + name + "\" is fixed, so it has no correlation. Remove this pair."
                                            : "there is no scalar \"" + name + "\". " + Names.advice(name, estimated))))
                    .sorted()
                    .toList();
            if (pairs.put(pair, entry.get(VALUE)) != null) {
                throw entry.error(BETWEEN, "this pair is listed twice. Remove one.");
            }
        }
        int[] members = pairs.keySet().stream()
                .flatMap(List::stream)
                .mapToInt(k -> k)
                .distinct()
                .sorted()
                .toArray();
        if (members.length > MAX_MEMBERS) {
            throw settings.error(
                    CORRELATIONS, "more than " + MAX_MEMBERS + " scalars are correlated. Make them a field.");
        }
        double[][] factor = new double[members.length][];
        for (int i = 0; i < members.length; i++) {
            double[] row = new double[i + 1];
            for (int j = 0; j < i; j++) {
                row[j] = (pairs.getOrDefault(List.of(members[j], members[i]), 0.0)
                                - Vectors.dot(factor[j], Arrays.copyOf(row, j + 1)))
                        / factor[j][j];
            }
            double variance = 1 - Vectors.dot(row, row);
            if (variance < SINGULAR) {
                throw settings.error(
                        CORRELATIONS,
                        "the matrix is not positive definite: the correlations of \"" + estimated.get(members[i])
                                + "\" contradict those among the parameters before it. A pair that is not listed counts as 0. Weaken them, or list the missing pairs.");
            }
            row[i] = Math.sqrt(variance);
            factor[i] = row;
        }
        return new GaussianCopula(members, factor);
    }

    /** L v. */
    double[] times(double[] v) {
        double[] result = v.clone();
        for (int i = 0; i < members.length; i++) {
            double sum = 0;
            for (int j = 0; j <= i; j++) {
                sum += factor[i][j] * v[members[j]];
            }
            result[members[i]] = sum;
        }
        return result;
    }

    /** L' v. */
    double[] transposeTimes(double[] v) {
        double[] result = v.clone();
        for (int j = 0; j < members.length; j++) {
            double sum = 0;
            for (int i = j; i < members.length; i++) {
                sum += factor[i][j] * v[members[i]];
            }
            result[members[j]] = sum;
        }
        return result;
    }

    double logDeterminant() {
        return Arrays.stream(factor)
                .mapToDouble(row -> StrictMath.log(row[row.length - 1]))
                .sum();
    }
}
