package dev.tacit.optimizer.bfgs;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ways round the points at which a model fails. */
final class FailureDetours {
    private static final int DRAWS = 8;
    private static final int AXES = 16;

    /** A detour must lower F by this much, or a minimum on the edge of failure would be crept along for ever. */
    private static final double WORTHWHILE = 1e-3;

    private FailureDetours() {}

    /** A point that runs, looked for ever further from a start that does not. The draws are the same in every run. */
    static Optional<Evaluation> near(Target target, double[] start) {
        RandomGenerator random = new SplittableRandom(1);
        for (double spread : new double[] {0.1, 0.5, 1, 2}) {
            // A wider spread also moves the centre towards the prior's mean.
            double[] centre = Vectors.scaled(Math.max(0, 1 - spread), start);
            Optional<Evaluation> found = lowest(
                    target,
                    Stream.generate(() -> Vectors.plus(centre, spread, Vectors.gaussian(start.length, random)))
                            .limit(DRAWS));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** A lower point along one axis. Models tend to fail beyond a bound on one parameter, which leaves the rest free. */
    static Optional<Evaluation> alongAnAxis(Target target, Evaluation from) {
        double[] slope = from.gradient();
        List<double[]> downhill = IntStream.range(0, slope.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(slope[i])))
                .limit(AXES)
                .map(i -> Vectors.scaled(-Math.signum(slope[i]), Vectors.unit(slope.length, i)))
                .toList();
        for (double length : new double[] {0.5, 0.1, 0.02, 0.004}) {
            Optional<Evaluation> found = lowest(
                            target, downhill.stream().map(axis -> Vectors.plus(from.theta(), length, axis)))
                    .filter(point -> point.value() < from.value() - WORTHWHILE);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private static Optional<Evaluation> lowest(Target target, Stream<double[]> thetas) {
        return target.values(thetas.toArray(double[][]::new)).stream()
                .filter(point -> !point.failed())
                .min(Comparator.comparingDouble(Evaluation::value));
    }
}
