package dev.tacit.core.posterior;

import dev.tacit.api.model.Model;
import dev.tacit.core.evaluate.CostMeter;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A model's outputs and their derivatives by theta on one level, by the cheapest means that it offers. */
public final class ModelDerivatives {
    /** Vectors that share one forward solve. It is fixed so that the cost does not depend on the machine. */
    private static final int SHARED = 32;

    private static final double[][] NONE = new double[0][];

    private final Posterior posterior;
    private final CostMeter meter;
    private final int level;
    private final double cost;
    private final TargetAids aids;

    public ModelDerivatives(Posterior posterior, CostMeter meter, int level, TargetAids aids) {
        this.posterior = posterior;
        this.meter = meter;
        this.level = level;
        this.cost = posterior.performer().level(level).model().cost();
        this.aids = aids;
    }

    double cost() {
        return cost;
    }

    TargetAids aids() {
        return aids;
    }

    boolean isFinest() {
        return level == Task.FINEST;
    }

    public List<TaskResult> values(double[][] thetas) {
        List<TaskResult> answers = each(Task.Kind.VALUE, thetas, NONE);
        answers.stream()
                .filter(answer -> !answer.failed())
                .forEach(answer -> aids.steps().see(answer.outputs()));
        return answers;
    }

    /** The one product is the gradient of the misfit. */
    List<TaskResult> gradients(double[][] thetas) {
        if (posterior.can(Model.Ability.ADJOINT)) {
            return each(Task.Kind.GRADIENT, thetas, NONE);
        }
        return jacobians(thetas).stream()
                .map(answer -> with(answer, rows ->
                        new double[][] {Vectors.combined(posterior.likelihood().slope(answer.outputs()), rows)}))
                .toList();
    }

    /** The products are the rows of Q, one for each output. */
    public List<TaskResult> jacobians(double[][] thetas) {
        int outputs = posterior.performer().outputs();
        boolean tangent = posterior.can(Model.Ability.TANGENT);
        if (posterior.can(Model.Ability.ADJOINT) && (!tangent || outputs < posterior.dimension())) {
            return products(Task.Kind.ADJOINT, thetas, Vectors.identity(outputs));
        }
        List<TaskResult> columns = tangent
                ? products(Task.Kind.TANGENT, thetas, Vectors.identity(posterior.dimension()))
                : differences(thetas);
        return columns.stream().map(answer -> with(answer, Vectors::transposed)).toList();
    }

    /** Q' w for each w, on one forward solve a point. */
    List<TaskResult> adjoints(double[][] thetas, double[][] weights) {
        return posterior.can(Model.Ability.ADJOINT)
                ? each(Task.Kind.ADJOINT, thetas, weights)
                : fromJacobians(thetas, weights, Vectors::combined);
    }

    /** Q v for each v, on one forward solve a point. */
    List<TaskResult> tangents(double[][] thetas, double[][] directions) {
        return posterior.can(Model.Ability.TANGENT)
                ? each(Task.Kind.TANGENT, thetas, directions)
                : fromJacobians(thetas, directions, (v, rows) -> Vectors.times(rows, v));
    }

    private List<TaskResult> fromJacobians(
            double[][] thetas, double[][] vectors, BiFunction<double[], double[][], double[]> product) {
        return jacobians(thetas).stream()
                .map(answer -> with(
                        answer,
                        rows -> Arrays.stream(vectors)
                                .map(vector -> product.apply(vector, rows))
                                .toArray(double[][]::new)))
                .toList();
    }

    /** At each point, one product for each of the vectors, in parts that can go to different threads. */
    public List<TaskResult> products(Task.Kind kind, double[][] thetas, double[][] vectors) {
        List<Task> tasks = new ArrayList<>();
        for (int from = 0; from < vectors.length; from += SHARED) {
            double[][] part = Arrays.copyOfRange(vectors, from, Math.min(vectors.length, from + SHARED));
            for (double[] theta : thetas) {
                tasks.add(new Task(level, kind, theta, part));
            }
        }
        List<TaskResult> parts = run(tasks);
        List<TaskResult> whole = new ArrayList<>(parts.subList(0, thetas.length));
        for (int i = thetas.length; i < parts.size(); i++) {
            TaskResult part = parts.get(i);
            int point = i % thetas.length;
            whole.set(
                    point,
                    part.failed()
                            ? part
                            : with(
                                    whole.get(point),
                                    rows -> Stream.concat(Arrays.stream(rows), Arrays.stream(part.products()))
                                            .toArray(double[][]::new)));
        }
        return whole;
    }

    private List<TaskResult> differences(double[][] thetas) {
        posterior
                .scope()
                .note("The model has no derivatives, so finite differences stand in, at up to "
                        + (2 * posterior.dimension() + 1) + " runs for each gradient or Jacobian.");
        return new FiniteDifferences(this::values, aids, level).at(thetas);
    }

    private List<TaskResult> run(List<Task> tasks) {
        return aids.memory().run(tasks, fresh -> meter.run(fresh, cost));
    }

    private List<TaskResult> each(Task.Kind kind, double[][] thetas, double[][] vectors) {
        List<Task> tasks = new ArrayList<>(thetas.length);
        for (double[] theta : thetas) {
            tasks.add(new Task(level, kind, theta, vectors));
        }
        return run(tasks);
    }

    private static TaskResult with(TaskResult answer, UnaryOperator<double[][]> change) {
        return answer.failed()
                ? answer
                : new TaskResult(answer.outputs(), change.apply(answer.products()), null, answer.solves());
    }
}
