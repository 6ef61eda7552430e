package dev.tacit.likelihood;

import dev.tacit.api.model.Parameter;
import dev.tacit.api.noise.Readings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * The factor s on the stated sds: 1, or else unknown with s^2 ~ InverseGamma(a, a). Readings that share a factor are a
 * pool. The closed forms here are for normal errors, whose squares over the stated sds sum to S in a pool of k.
 */
public final class NoiseLevels {
    /** Nearly flat in ln s from 0.1 upward. */
    private static final double A = 0.01;

    private static final String NAME = "noise_factor";

    private final int[] poolOf;
    private final List<int[]> members = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();

    public NoiseLevels(Readings readings) {
        Map<String, List<Integer>> pools = new LinkedHashMap<>();
        for (int i = 0; i < readings.size(); i++) {
            String name =
                    readings.levelPerGroup() ? NAME + "." + readings.groups().get(i) : NAME;
            pools.computeIfAbsent(name, first -> new ArrayList<>()).add(i);
        }
        poolOf = new int[readings.size()];
        pools.forEach((name, rows) -> {
            rows.forEach(row -> poolOf[row] = members.size());
            members.add(rows.stream().mapToInt(row -> row).toArray());
            if (readings.sdGuessed()) {
                parameters.add(Parameter.scalar(name, ""));
            }
        });
    }

    /** The prior's log density of u = ln s. */
    static double logPrior(double u) {
        return StrictMath.log(2) + A * StrictMath.log(A) - LogGamma.value(A) - 2 * A * u - A * StrictMath.exp(-2 * u);
    }

    public boolean estimated() {
        return !parameters.isEmpty();
    }

    /** One for each pool, or none where the sds are as stated. */
    public List<Parameter> parameters() {
        return List.copyOf(parameters);
    }

    public int pools() {
        return members.size();
    }

    public int poolOf(int reading) {
        return poolOf[reading];
    }

    int[] members(int pool) {
        return members.get(pool);
    }

    /** The stated sds times each pool's factor. {@code factors} has one for each of the {@link #parameters}. */
    public double[] applied(double[] factors, double[] stated) {
        double[] sd = stated.clone();
        if (estimated()) {
            Arrays.setAll(sd, i -> factors[poolOf[i]] * stated[i]);
        }
        return sd;
    }

    /** The sum over pools of S / 2, or of (a + k/2) ln(1 + S / 2a). */
    public double misfit(double[] squares) {
        double sum = 0;
        for (int pool = 0; pool < squares.length; pool++) {
            double half = squares[pool] / 2;
            sum += estimated() ? shape(pool) * StrictMath.log1p(half / A) : half;
        }
        return sum;
    }

    /** The constant that goes with {@link #misfit}. */
    public double logNormaliser(double[] stated) {
        double sum = 0;
        for (double each : stated) {
            sum -= Math.log(2 * Math.PI) / 2 + Math.log(each);
        }
        for (int pool = 0; pool < parameters.size(); pool++) {
            sum = sum + LogGamma.value(shape(pool)) - LogGamma.value(A) - members(pool).length / 2.0 * Math.log(A);
        }
        return sum;
    }

    /** The conditional mean of s^2's inverse, inverted. */
    public double variance(int pool, double squares) {
        return estimated() ? (A + squares / 2) / shape(pool) : 1;
    }

    /** Each s from s^2 ~ InverseGamma(a + k/2, a + S/2). */
    public double[] draw(double[] squares, RandomGenerator random) {
        double[] factors = new double[parameters.size()];
        for (int pool = 0; pool < factors.length; pool++) {
            double gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape(pool), 1)
                    .sample();
            factors[pool] = Math.sqrt((A + squares[pool] / 2) / gamma);
        }
        return factors;
    }

    private double shape(int pool) {
        return A + members(pool).length / 2.0;
    }
}
