package dev.tacit.sampler.learned;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.LaplaceDensity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where to run the model next, so that the emulator learns most. */
final class RunDesign {
    /** In prior sds. Finite differences leave runs closer than this, which add only rounding. */
    private static final double APART = 0.02;

    private RunDesign() {}

    /** The lowest of the earlier stages' runs that lie apart. */
    static List<Evaluation> reusable(List<Evaluation> earlier, int most) {
        List<Evaluation> kept = new ArrayList<>();
        for (Evaluation run : earlier.stream()
                .sorted(Comparator.comparingDouble(Evaluation::value))
                .toList()) {
            if (kept.size() < most
                    && kept.stream()
                            .allMatch(
                                    other -> CubicSpline.squaredDistance(run.theta(), other.theta()) > APART * APART)) {
                kept.add(run);
            }
        }
        return kept;
    }

    /** Two thirds spread over the prior and its tails, and a third about the minima at one, two and four sds. */
    static List<double[]> first(List<Mode> modes, int count, RandomGenerator random) {
        int m = modes.get(0).theta().length;
        double[][] pool = new double[10 * count][];
        Arrays.setAll(pool, i -> Vectors.gaussian(m, random));
        List<double[]> points = new ArrayList<>(Arrays.asList(pool).subList(0, count / 3));
        points.addAll(furthest(pool, points, count / 3, theta -> theta));
        for (int i = 0; points.size() < count; i++) {
            double weakening = Math.pow(4, i / modes.size() % 3);
            Mode mode = modes.get(i % modes.size());
            Precision wider = LaplaceDensity.withEigenvalues(
                    mode.precision(), value -> Math.min(value, 1 + (value - 1) / weakening));
            points.add(new Mode(mode.theta(), 0, wider).at(Vectors.gaussian(m, random)));
        }
        return points;
    }

    /** A quarter each from the edges of the posterior, from its two fringes, and from all the way to the prior. */
    static List<double[]> exploring(EmulatorSurvey survey, List<double[]> known, int count, RandomGenerator random) {
        UnaryOperator<double[]> place = survey.map().emulator()::coordinates;
        List<double[]> all = new ArrayList<>(known);
        all.addAll(furthest(survey.particles(), all, count / 4, place));
        for (double[][] fringe : survey.fringes()) {
            all.addAll(furthest(fringe, all, count / 4, place));
        }
        while (all.size() < known.size() + count) {
            double[][] stage =
                    survey.stages().get(random.nextInt(survey.stages().size()));
            all.addAll(furthest(
                    Stream.generate(() -> stage[random.nextInt(stage.length)])
                            .limit(20)
                            .toArray(double[][]::new),
                    all,
                    1,
                    place));
        }
        return all.subList(known.size(), all.size());
    }

    /** Candidates one after another, each the furthest from the known points and from those before it. */
    private static List<double[]> furthest(
            double[][] candidates, List<double[]> known, int count, UnaryOperator<double[]> place) {
        double[][] places = Arrays.stream(candidates).map(place).toArray(double[][]::new);
        double[][] taken = known.stream().map(place).toArray(double[][]::new);
        double[] gaps = Arrays.stream(places)
                .mapToDouble(at -> CubicSpline.nearest(at, taken, 1))
                .toArray();
        List<double[]> chosen = new ArrayList<>();
        while (chosen.size() < count) {
            int next = IntStream.range(0, gaps.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> gaps[i]))
                    .orElseThrow();
            chosen.add(candidates[next]);
            Arrays.setAll(gaps, i -> Math.min(gaps[i], CubicSpline.squaredDistance(places[i], places[next])));
        }
        return chosen;
    }
}
