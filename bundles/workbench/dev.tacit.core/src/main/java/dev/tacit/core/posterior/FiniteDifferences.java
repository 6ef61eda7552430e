package dev.tacit.core.posterior;

import dev.tacit.core.evaluate.RunMemory;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The columns of Q for a model that has no derivatives. Where it fails on one side of a point, the other side serves. */
final class FiniteDifferences {
    /** The most times that one column is taken while its step is fitted. */
    private static final int ROUNDS = 6;

    /** The most numbers in one batch's points, which keeps thousands of parameters within memory. */
    private static final int BATCH_NUMBERS = 1 << 20;

    /** Up to this dimension, a parameter at its prior's centre gets a central difference, which keeps a symmetry there. */
    static final int FEW = 20;

    private final Function<double[][], List<TaskResult>> model;
    private final DifferenceSteps steps;
    private final RunMemory memory;
    private final int level;
    private String failure = "";

    /** Names a remembered Jacobian. */
    private enum Scheme {
        FORWARD,
        CENTRAL
    }

    /** One column of one point's Jacobian. */
    private record Wanted(double[] theta, double[] outputs, int parameter) {}

    FiniteDifferences(Function<double[][], List<TaskResult>> model, TargetAids aids, int level) {
        this.model = model;
        this.steps = aids.steps();
        this.memory = aids.memory();
        this.level = level;
    }

    /** The products are the columns. Steps are fitted only where one point is asked for, as in a search. */
    List<TaskResult> at(double[][] thetas) {
        if (thetas.length != 1) {
            return taken(thetas, false);
        }
        Scheme scheme = steps.central() ? Scheme.CENTRAL : Scheme.FORWARD;
        TaskResult found = memory.recall(level, Scheme.CENTRAL, thetas[0])
                .or(() -> memory.recall(level, scheme, thetas[0]))
                .orElseGet(() -> taken(thetas, steps.isFitting()).get(0));
        memory.keep(level, scheme, thetas[0], found);
        return List.of(found);
    }

    private List<TaskResult> taken(double[][] thetas, boolean fit) {
        List<TaskResult> centres = model.apply(thetas);
        List<Wanted> wanted = new ArrayList<>();
        for (int p = 0; p < thetas.length; p++) {
            for (int k = 0; k < thetas[p].length && !centres.get(p).failed(); k++) {
                wanted.add(new Wanted(thetas[p], centres.get(p).outputs(), k));
            }
        }
        List<DifferenceSteps.Sides> sides = sides(wanted);
        if (fit && !wanted.isEmpty()) {
            refit(wanted, sides);
            steps.suit(thetas[0]);
        }
        List<TaskResult> results = new ArrayList<>();
        int from = 0;
        for (int p = 0; p < thetas.length; p++) {
            TaskResult centre = centres.get(p);
            int to = from + (centre.failed() ? 0 : thetas[p].length);
            results.add(centre.failed() ? centre : columns(centre, sides.subList(from, to)));
            from = to;
        }
        return results;
    }

    /** Takes a point's columns again, in place, until their steps suit them. */
    private void refit(List<Wanted> wanted, List<DifferenceSteps.Sides> sides) {
        DifferenceSteps.Yardstick yardstick = steps.yardstick(wanted.get(0).outputs);
        List<DifferenceSteps.Sides> latest = List.copyOf(sides);
        for (int round = 1; round < ROUNDS && !latest.isEmpty(); round++) {
            List<Wanted> again = new ArrayList<>();
            for (DifferenceSteps.Sides column : latest) {
                if (yardstick.refit(column)) {
                    again.add(wanted.get(column.parameter()));
                }
            }
            latest = sides(again);
            latest.stream()
                    .filter(column -> column.count() > 0)
                    .forEach(column -> sides.set(column.parameter(), column));
        }
    }

    private TaskResult columns(TaskResult centre, List<DifferenceSteps.Sides> sides) {
        if (sides.stream().anyMatch(column -> column.count() == 0)) {
            return TaskResult.failed(failure, centre.solves());
        }
        double[][] columns = sides.stream()
                .map(column -> Vectors.scaled(
                        1 / (column.count() * column.step()), Vectors.plus(column.up(), -1, column.down())))
                .toArray(double[][]::new);
        return new TaskResult(centre.outputs(), columns, null, centre.solves());
    }

    private List<DifferenceSteps.Sides> sides(List<Wanted> wanted) {
        List<DifferenceSteps.Sides> sides = new ArrayList<>();
        while (sides.size() < wanted.size()) {
            int batch = Math.max(1, BATCH_NUMBERS / wanted.get(0).theta.length);
            sides.addAll(batch(wanted.subList(sides.size(), Math.min(wanted.size(), sides.size() + batch))));
        }
        return sides;
    }

    private List<DifferenceSteps.Sides> batch(List<Wanted> wanted) {
        List<double[]> points = new ArrayList<>();
        for (Wanted column : wanted) {
            points.add(beside(column, 1));
            if (bothSides(column)) {
                points.add(beside(column, -1));
            }
        }
        Iterator<TaskResult> runs = model.apply(points.toArray(double[][]::new)).iterator();
        List<DifferenceSteps.Sides> sides = new ArrayList<>();
        for (Wanted column : wanted) {
            TaskResult up = runs.next();
            TaskResult down = bothSides(column) ? runs.next() : otherSide(column, up);
            failure = up.failed() ? Objects.toString(up.failure()) : failure;
            sides.add(new DifferenceSteps.Sides(
                    column.parameter,
                    steps.of(column.parameter),
                    down.failed() ? column.outputs : down.outputs(),
                    column.outputs,
                    up.failed() ? column.outputs : up.outputs(),
                    (up.failed() ? 0 : 1) + (down.failed() ? 0 : 1)));
        }
        return sides;
    }

    private TaskResult otherSide(Wanted column, TaskResult up) {
        return up.failed() ? model.apply(new double[][] {beside(column, -1)}).get(0) : TaskResult.failed("not run", 0);
    }

    private boolean bothSides(Wanted column) {
        return steps.central() || (column.theta.length <= FEW && Math.abs(column.theta[column.parameter]) < 1e-9);
    }

    private double[] beside(Wanted column, int sign) {
        return Vectors.nudged(column.theta, column.parameter, sign * steps.of(column.parameter));
    }
}
