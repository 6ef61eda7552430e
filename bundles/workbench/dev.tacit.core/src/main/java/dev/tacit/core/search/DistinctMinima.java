package dev.tacit.core.search;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.core.search.Descents.Descent;
import dev.tacit.core.search.SearchBudget.Share;
import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** Makes the ends of descents into exact and distinct minima, and leaves saddles on both sides. */
final class DistinctMinima {
    /** A minimum this far above the lowest has no mass, however wide it is. */
    private static final double NEGLIGIBLE = 40;

    /** By Laplace's estimate, a minimum with a smaller share than e to the minus this is not worth finishing. */
    private static final double SLIGHT = 16;

    private static final int MOST_SADDLES = 16;

    private final SearchWork work;
    private final Descents descents;
    private final List<Descent> minima = new ArrayList<>();
    private final List<Descent> saddles = new ArrayList<>();
    private final List<Basin> basins = new ArrayList<>();

    DistinctMinima(SearchWork work, Descents descents) {
        this.work = work;
        this.descents = descents;
    }

    /** Lowest first. None of the ends is failed, and there is at least one. */
    List<Descent> among(List<Descent> ends) {
        Queue<Descent> waiting = new PriorityQueue<>(Comparator.comparingDouble(Descent::value));
        waiting.addAll(ends);
        for (Descent next = waiting.poll(); next != null; next = waiting.poll()) {
            if (next.point().failed() || (!minima.isEmpty() && addsNothing(next))) {
                continue;
            }
            if (!next.exact()) {
                waiting.add(descents.polished(next, minima.isEmpty() ? Share.DESCENDING : Share.EXPLORING));
                continue;
            }
            Evaluation point = next.point();
            if (minima.stream().anyMatch(known -> joined(known.point(), point))
                    || saddles.stream()
                            .anyMatch(known -> Arrays.equals(known.point().theta(), point.theta()))) {
                continue;
            }
            List<double[]> exits = exits(next);
            (exits.isEmpty() ? minima : saddles).add(next);
            if (exits.isEmpty()) {
                descents.basin(point).ifPresent(basins::add);
            }
            exits.forEach(exit -> waiting.add(descents.onFrom(exit, StartWatch.Rules.toTheEnd(Share.DESCENDING))));
        }
        minima.sort(Comparator.comparingDouble(Descent::value));
        return minima.isEmpty() ? saddles.subList(0, 1) : minima;
    }

    private boolean addsNothing(Descent next) {
        if (next.value() < minima.get(0).value()) {
            return false;
        }
        double heaviest = basins.stream().mapToDouble(Basin::logMass).max().orElse(Double.NEGATIVE_INFINITY);
        return next.fate() != StartWatch.Fate.ENDED
                || (next.exact() && !next.optimum().converged())
                || next.value() > minima.get(0).value() + NEGLIGIBLE
                || basins.stream().anyMatch(known -> known.distance(next.point()) < 0.1 || known.draws(next.point()))
                || descents.basin(next.point())
                        .filter(own -> own.logMass() < heaviest - SLIGHT)
                        .isPresent();
    }

    private List<double[]> exits(Descent end) {
        if (!MultiStartSearch.isFew(work.posterior)
                || saddles.size() >= MOST_SADDLES
                || end.fate() != StartWatch.Fate.ENDED) {
            return List.of();
        }
        double roughness = work.aids.steps().roughness(end.point().outputs());
        return work.within(Share.DESCENDING, () -> SaddleProbe.exits(work.target, end.point(), roughness))
                .orElse(List.of());
    }

    /** Whether no ridge lies between them. The fractions are uneven so as to miss a third minimum midway. */
    private boolean joined(Evaluation a, Evaluation b) {
        double[] span = Vectors.plus(b.theta(), -1, a.theta());
        double[][] between = {
            Vectors.plus(a.theta(), 0.3, span), Vectors.plus(a.theta(), 0.56, span), Vectors.plus(a.theta(), 0.85, span)
        };
        double ceiling =
                Math.max(a.value(), b.value()) + 0.01 + 4 * work.aids.steps().roughness(a.outputs());
        return work.within(Share.DESCENDING, () -> work.target.values(between))
                .filter(points -> points.stream().allMatch(point -> point.value() <= ceiling))
                .isPresent();
    }
}
