package dev.tacit.core.search;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Target;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** Optimises from several starts, and keeps the distinct minima. */
public final class MultiStartSearch {
    /** Up to this many scalars, several starts and a test for saddles cost little beside the sampling. */
    private static final int FEW = 20;

    /** A minimum this far above the lowest has no mass, however wide it is. */
    private static final double NEGLIGIBLE = 40;

    private static final int RETRIES = 32;
    private static final int MOST_SADDLES = 16;

    /** The starts do not depend on the sampler's seed, so that every seed shares one MAP. */
    private static final RandomStreams RANDOM = new RandomStreams(0);

    private final Target target;
    private final Optimizer optimizer;
    private final Settings settings;
    private final Context context;
    private final boolean few;
    private final int starts;

    MultiStartSearch(Target target, boolean scalars, Optimizer optimizer, Settings settings, Context context) {
        this.target = target;
        this.optimizer = optimizer;
        this.settings = settings;
        this.context = context;
        this.few = scalars && target.dimension() <= FEW;
        this.starts = starts(settings, scalars, target.dimension());
    }

    public static int starts(Settings settings, boolean scalars, int dimension) {
        return settings.find(StudyKeys.STARTS).orElse(scalars && dimension <= FEW ? 9 : 1);
    }

    /** Lowest first. */
    List<Optimum> minima() {
        List<Optimum> found = new ArrayList<>();
        Optimum first = from(start(0));
        found.add(few ? first : moved(first));
        for (int s = 1;
                s < starts
                        || (s < RETRIES
                                && found.stream().allMatch(o -> o.point().failed()));
                s++) {
            found.add(from(start(s)));
        }
        found.removeIf(optimum -> optimum.point().failed());
        if (found.isEmpty()) {
            throw new StopException("The model failed at the centre of the prior and at every other start: "
                    + first.point().failure().orElse(""));
        }
        List<Optimum> minima = distinct(found);
        if (!minima.get(0).converged()) {
            context.warn(
                    "The optimizer did not converge, so the MAP may be inexact. Test the model's derivatives with the check command, or change optimizer.step if it has none.");
        }
        return minima;
    }

    /** The centre of the prior, then draws from it in opposite pairs. */
    private double[] start(int s) {
        int m = target.dimension();
        return s == 0
                ? new double[m]
                : Vectors.scaled(s % 2 == 1 ? 1 : -1, RANDOM.normal(RandomStreams.STARTS, (s + 1) / 2, m));
    }

    private Optimum from(double[] start) {
        return optimizer.minimize(target, start, settings, context);
    }

    /** Where the gradient vanishes at the centre, that may be by symmetry, so try again from beside it. */
    private Optimum moved(Optimum first) {
        if (first.point().failed() || Vectors.norm(first.point().theta()) > 1e-6) {
            return first;
        }
        Optimum second = from(Vectors.scaled(0.3, start(1)));
        return second.point().value() < first.point().value() - 1e-4 ? second : first;
    }

    private List<Optimum> distinct(List<Optimum> found) {
        Queue<Optimum> waiting = new PriorityQueue<>(
                Comparator.comparingDouble(optimum -> optimum.point().value()));
        waiting.addAll(found);
        List<Optimum> minima = new ArrayList<>();
        List<Optimum> saddles = new ArrayList<>();
        for (Optimum next = waiting.poll(); next != null; next = waiting.poll()) {
            Evaluation point = next.point();
            boolean minor = !minima.isEmpty()
                    && (!next.converged()
                            || point.value() > minima.get(0).point().value() + NEGLIGIBLE);
            if (point.failed() || minor || minima.stream().anyMatch(known -> joined(known.point(), point))) {
                continue;
            }
            List<double[]> exits = few && saddles.size() < MOST_SADDLES ? SaddleProbe.exits(target, point) : List.of();
            (exits.isEmpty() ? minima : saddles).add(next);
            exits.forEach(exit -> waiting.add(from(exit)));
        }
        minima.sort(Comparator.comparingDouble(optimum -> optimum.point().value()));
        return minima.isEmpty() ? saddles.subList(0, 1) : minima;
    }

    /** Whether no ridge lies between them. The fractions are uneven so as to miss a third minimum midway. */
    private boolean joined(Evaluation a, Evaluation b) {
        double[] span = Vectors.plus(b.theta(), -1, a.theta());
        double[][] between = {
            Vectors.plus(a.theta(), 0.3, span), Vectors.plus(a.theta(), 0.56, span), Vectors.plus(a.theta(), 0.85, span)
        };
        double ceiling = Math.max(a.value(), b.value()) + 0.01;
        return target.values(between).stream().allMatch(point -> point.value() <= ceiling);
    }
}
