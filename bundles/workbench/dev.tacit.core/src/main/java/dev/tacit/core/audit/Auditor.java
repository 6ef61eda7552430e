package dev.tacit.core.audit;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Audit;
import dev.tacit.store.data.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for the posterior's mass without a sampler: along each parameter's valley, and over the whole prior. */
public final class Auditor {
    /** A walk's solves grow with the square of the dimension, and its Laplace estimates get worse. */
    private static final int MOST_PARAMETERS = 20;

    /** Beyond this, a few hundred points of the prior find nothing. */
    private static final int MOST_SCOUTED = 8;

    private static final int LEAST_SCOUTS = 64;
    private static final int MOST_SCOUTS = 256;
    private static final int KEPT_SCOUTS = 16;

    /** The logistic density of this scale is near N(0, 1), and has a quantile in closed form. */
    private static final double SCALE = 0.6;

    private static final int[] PRIMES = {2, 3, 5, 7, 11, 13, 17};

    private Auditor() {}

    public static boolean serves(Estimate estimate) {
        return estimate.hasMap() && estimate.map().theta().length <= MOST_PARAMETERS;
    }

    /** A quarter of the run, or enough to walk the valleys of a few parameters. It mostly spends far less. */
    public static double allowance(int dimension, double solvesOfRun) {
        return Math.max(Math.min(600, 150 * dimension + 100), solvesOfRun / 4);
    }

    /** Spends no more than the target's budget, which must be finite. */
    public static Audit of(Target target, List<Mode> modes) {
        double allowance = target.solvesLeft();
        int m = target.dimension();
        double wanted = Math.max(LEAST_SCOUTS, Math.min(MOST_SCOUTS, allowance / (2 + 2 * m)));
        List<Audit.Scout> scouts = m > MOST_SCOUTED ? List.of() : scouts(target, (int) Math.min(wanted, allowance / 3));
        if (target.solvesLeft() < 1 + 2 * m + 2 * LocalQuadratic.cost(target)) {
            return new Audit(allowance, false, List.of(), scouts);
        }
        Mode mode = Collections.max(modes, Comparator.comparingDouble(Mode::logMass));
        List<ValleyWalk> walks = walks(target, mode);
        List<Evaluation> looks = target.values(walks.stream()
                .flatMap(walk -> Stream.of(walk.firstLook(-1), walk.firstLook(1)))
                .toArray(double[][]::new));
        ToDoubleFunction<Integer> surprise =
                k -> walks.get(k).surprise(looks.get(2 * k)) + walks.get(k).surprise(looks.get(2 * k + 1));
        List<Audit.Profile> profiles = new ArrayList<>();
        // The least Gaussian go first, in case the solves run out. Half a profile would mislead, and is dropped.
        for (int k : IntStream.range(0, walks.size())
                .boxed()
                .sorted(Comparator.comparingDouble(surprise).reversed())
                .toList()) {
            Audit.Profile profile = walks.get(k).profile(looks.get(2 * k), looks.get(2 * k + 1));
            if (!walks.get(k).complete()) {
                return new Audit(allowance, false, profiles, scouts);
            }
            profiles.add(profile);
        }
        return new Audit(allowance, true, profiles, scouts);
    }

    /** One for each parameter, or none where the model fails beside the mode. */
    private static List<ValleyWalk> walks(Target target, Mode mode) {
        int m = target.dimension();
        double[] sd = mode.precision().standardDeviations();
        double[] stiffness = IntStream.range(0, m)
                .mapToDouble(j -> mode.precision().times(Vectors.unit(m, j))[j])
                .toArray();
        return target.values(new double[][] {mode.theta()}).stream()
                .filter(point -> !point.failed())
                .flatMap(point -> LocalQuadratic.at(target, point, stiffness).stream())
                .flatMap(centre -> IntStream.range(0, m).mapToObj(k -> new ValleyWalk(target, centre, k, sd[k])))
                .toList();
    }

    private static List<Audit.Scout> scouts(Target target, int count) {
        double[][] thetas = new double[count][target.dimension()];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < target.dimension(); j++) {
                // Even steps in the first component, and a Kronecker sequence in the rest.
                double u = (i + 0.5) * (j == 0 ? 1.0 / count : Math.sqrt(PRIMES[j - 1])) % 1;
                thetas[i][j] = SCALE * Math.log(u / (1 - u));
            }
        }
        return target.values(thetas).stream()
                .filter(point -> !point.failed())
                .map(point ->
                        new Audit.Scout(point.theta(), -point.value() - logDensity(point.theta()) - Math.log(count)))
                .sorted(Comparator.comparingDouble(Audit.Scout::logMass).reversed())
                .limit(KEPT_SCOUTS)
                .toList();
    }

    /** Of the scouts, times (2 pi)^(m/2). */
    private static double logDensity(double[] theta) {
        return Arrays.stream(theta)
                .map(x -> Math.log(Math.sqrt(2 * Math.PI) / (4 * SCALE)) - 2 * Math.log(Math.cosh(x / (2 * SCALE))))
                .sum();
    }
}
