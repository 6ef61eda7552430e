package dev.tacit.core.evaluate;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Runs tasks through the prior and the model. Every solve happens, and is counted, here. */
public final class ModelRunner {
    /** The vectors that a model is given at once. Each takes a whole input's memory at every point of the batch. */
    private static final int TOGETHER = 4;

    private final Model finest;
    private final Prior prior;
    private final Likelihood likelihood;
    private final int outputs;
    private final Map<Integer, Level> levels = new ConcurrentHashMap<>();

    public record Level(Model model, PriorMap map) {}

    public ModelRunner(Model finest, Prior prior, Likelihood likelihood) {
        this.finest = finest;
        this.prior = prior;
        this.likelihood = likelihood;
        this.outputs = likelihood.size() + finest.forecasts().size();
        levels.put(Task.FINEST, new Level(finest, prior.onto(finest.inputs())));
    }

    /** @throws IllegalArgumentException if the model can have no such level */
    public Level level(int level) {
        Level top = Objects.requireNonNull(levels.get(Task.FINEST));
        return levels.computeIfAbsent(level, unused -> {
            Model coarse = finest.atLevel(level);
            return coarse == finest ? top : new Level(coarse, prior.onto(coarse.inputs()));
        });
    }

    public int outputs() {
        return outputs;
    }

    int concurrency() {
        return finest.concurrency();
    }

    public int batchSize() {
        return Math.max(1, finest.batchSize());
    }

    /** Where to cut tasks into calls of the model: 0, then the end of each call. */
    int[] cuts(List<Task> tasks) {
        IntStream.Builder cuts = IntStream.builder().add(0);
        for (int start = 0, end; start < tasks.size(); start = end) {
            Task first = tasks.get(start);
            int limit =
                    Math.min(tasks.size(), start + level(first.level()).model().batchSize());
            end = start + 1;
            while (end < limit && first.joins(tasks.get(end))) {
                end++;
            }
            cuts.add(end);
        }
        return cuts.build().toArray();
    }

    /** One call's worth of tasks. */
    List<TaskResult> perform(List<Task> tasks) {
        try {
            return attempt(tasks);
        } catch (StopException | InputException e) {
            throw e;
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            if (tasks.size() == 1) {
                return List.of(TaskResult.failed(e.getMessage() == null ? e.toString() : e.getMessage(), 1));
            }
            // One point spoilt the call, so find out which.
            return tasks.stream().map(task -> perform(List.of(task)).get(0)).toList();
        }
    }

    public void close() {
        levels.values().stream()
                .map(Level::model)
                .filter(model -> model != finest)
                .forEach(Model::close);
        finest.close();
    }

    private List<TaskResult> attempt(List<Task> tasks) {
        Task first = tasks.get(0);
        Level level = level(first.level());
        double[][] inputs = new double[tasks.size()][];
        Arrays.setAll(inputs, b -> level.map().apply(tasks.get(b).theta()));
        if (first.kind() == Task.Kind.VALUE) {
            return checked(level.model().predictAll(inputs), inputs.length);
        }
        try (Linearization linear = level.model().linearize(inputs)) {
            List<TaskResult> values = checked(linear.outcomes(), inputs.length);
            if (values.stream().allMatch(TaskResult::failed)) {
                return values;
            }
            int count = first.kind() == Task.Kind.GRADIENT ? 1 : first.vectors().length;
            double[][][] products = new double[inputs.length][count][];
            Products work = new Products(tasks, values, level.map(), linear, inputs[0].length);
            for (int from = 0; from < count; from += TOGETHER) {
                double[][][] some = work.products(from, Math.min(TOGETHER, count - from));
                for (int v = 0; v < some.length; v++) {
                    for (int b = 0; b < inputs.length; b++) {
                        products[b][from + v] = some[v][b];
                    }
                }
            }
            int solves = 1 + count * (first.kind() == Task.Kind.GAUSS_NEWTON ? 2 : 1);
            return IntStream.range(0, inputs.length)
                    .mapToObj(b -> joined(values.get(b), products[b], solves))
                    .toList();
        }
    }

    private static TaskResult joined(TaskResult value, double[][] products, int solves) {
        if (value.failed()) {
            return value;
        }
        return Arrays.stream(products).allMatch(product -> firstNotFinite(product) < 0)
                ? new TaskResult(value.outputs(), products, null, solves)
                : TaskResult.failed("a derivative is not finite", solves);
    }

    private List<TaskResult> checked(List<Outcome> outcomes, int expected) {
        if (outcomes.size() != expected) {
            throw new IllegalStateException("the model answered " + outcomes.size() + " of " + expected + " points");
        }
        List<TaskResult> answers = new ArrayList<>(expected);
        for (Outcome outcome : outcomes) {
            answers.add(
                    outcome instanceof Outcome.Values given
                            ? checked(given.values())
                            : TaskResult.failed(((Outcome.Failure) outcome).reason(), 1));
        }
        return answers;
    }

    private TaskResult checked(double[] values) {
        if (values.length != outputs) {
            return TaskResult.failed("the model gave " + values.length + " values where " + outputs + " are needed", 1);
        }
        int bad = firstNotFinite(values);
        return bad < 0
                ? new TaskResult(values, new double[0][], null, 1)
                : TaskResult.failed("the model gave " + values[bad] + " as value " + (bad + 1), 1);
    }

    private static int firstNotFinite(double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                return i;
            }
        }
        return -1;
    }

    private interface Rows {
        double[] at(int vector, int point);
    }

    /** The chain rule Q = J G over one linearized batch. Failed points are carried along as zeros. */
    private final class Products {
        private final List<Task> tasks;
        private final List<TaskResult> values;
        private final PriorMap map;
        private final Linearization linear;
        private final int inputs;

        Products(List<Task> tasks, List<TaskResult> values, PriorMap map, Linearization linear, int inputs) {
            this.tasks = tasks;
            this.values = values;
            this.map = map;
            this.linear = linear;
            this.inputs = inputs;
        }

        /** By vector and point, for {@code count} vectors from {@code from} on. */
        double[][][] products(int from, int count) {
            Rows vectors = (v, b) -> tasks.get(b).vectors()[from + v];
            return switch (tasks.get(0).kind()) {
                case GRADIENT ->
                    adjoints(count, (v, b) -> likelihood.slope(values.get(b).outputs()));
                case ADJOINT -> adjoints(count, vectors);
                case TANGENT -> tangents(count, vectors);
                case GAUSS_NEWTON -> {
                    double[][][] moved = tangents(count, vectors);
                    yield adjoints(
                            count, (v, b) -> likelihood.weigh(values.get(b).outputs(), moved[v][b]));
                }
                case VALUE -> throw new IllegalStateException("a value has no products");
            };
        }

        private double[][][] tangents(int count, Rows directions) {
            double[][][] moved = linear.tangents(
                    rows(count, inputs, (v, b) -> map.tangent(tasks.get(b).theta(), directions.at(v, b))));
            return rows(count, outputs, (v, b) -> sized(moved[v][b], outputs, "tangent"));
        }

        private double[][][] adjoints(int count, Rows weights) {
            double[][][] back = linear.adjoints(rows(count, outputs, weights));
            return rows(count, 0, (v, b) -> map.adjoint(tasks.get(b).theta(), sized(back[v][b], inputs, "adjoint")));
        }

        private double[][][] rows(int count, int length, Rows row) {
            double[][][] rows = new double[count][tasks.size()][];
            for (int v = 0; v < count; v++) {
                for (int b = 0; b < tasks.size(); b++) {
                    rows[v][b] = values.get(b).failed() ? new double[length] : row.at(v, b);
                }
            }
            return rows;
        }

        private static double[] sized(double[] row, int length, String what) {
            if (row.length != length) {
                throw new IllegalStateException(
                        "the model's " + what + " gave " + row.length + " values where " + length + " are needed");
            }
            return row;
        }
    }
}
