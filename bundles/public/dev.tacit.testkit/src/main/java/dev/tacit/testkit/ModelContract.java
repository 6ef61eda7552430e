package dev.tacit.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.api.model.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What Tacit relies on in a model. Extend it in your tests, and JUnit runs these on your model. */
public abstract class ModelContract {
    private static final int POINTS = 5;

    private final RandomGenerator random = new SplittableRandom(1);

    /** A new model. The test closes it. */
    protected abstract Model model() throws Exception;

    /** How many rows the model's observations have; 1 for a log density. */
    protected abstract int observations();

    /**
     * A plausible input, drawn with this generator, at which the model succeeds. For {@link JointInputs}: the scalars,
     * then each field's values in turn.
     */
    protected abstract double[] input(Inputs inputs, RandomGenerator random);

    /** How far derivatives may be from central differences, relative to their size. */
    protected double tolerance() {
        return 1e-5;
    }

    @Test
    public void givesOneFiniteValueForEachObservationAndForecastOnEveryLevel() throws Exception {
        try (Model model = model()) {
            checkOutputs(model, observations() + model.forecasts().size());
            for (int level : model.levels()) {
                checkOutputs(
                        model.atLevel(level), observations() + model.forecasts().size());
            }
        }
    }

    @Test
    public void keepsItsJointInputsOnEveryLevel() throws Exception {
        try (Model model = model()) {
            if (model.inputs() instanceof JointInputs finest) {
                InputLengths.assertFits(finest, input(finest, random));
                for (int level : model.levels()) {
                    JointInputs coarser = assertInstanceOf(
                            JointInputs.class, model.atLevel(level).inputs());
                    InputLengths.assertFits(coarser, input(coarser, random));
                    assertEquals(domains(finest), domains(coarser), "the fields and their domains on level " + level);
                    assertEquals(scalars(finest), scalars(coarser), "the scalars on level " + level);
                }
            }
        }
    }

    @Test
    public void leavesItsInputAndItsEarlierResultsAlone() throws Exception {
        try (Model model = model()) {
            double[][] inputs = inputs(model);
            double[] before = inputs[0].clone();
            double[] result = model.predict(inputs[0]);
            double[] kept = result.clone();
            model.predict(inputs[1]);
            assertArrayEquals(before, inputs[0], "predict changed its input");
            assertArrayEquals(kept, result, "predict reused the array of an earlier result");
        }
    }

    @Test
    public void givesTheSameBitsInAnyOrderAndInBatches() throws Exception {
        try (Model model = model()) {
            double[][] inputs = inputs(model);
            List<Outcome> batch = model.predictAll(inputs);
            assertEquals(POINTS, batch.size(), "predictAll must give one outcome for each input");
            for (int b = POINTS - 1; b >= 0; b--) {
                assertArrayEquals(values(batch.get(b)), model.predict(inputs[b]), "a result depends on other points");
            }
        }
    }

    @Test
    public void givesTheSameBitsFromAsManyThreadsAsItAllows() throws Exception {
        try (Model model = model()) {
            List<Callable<double[]>> calls = new ArrayList<>();
            List<double[]> alone = new ArrayList<>();
            for (double[] input : inputs(model)) {
                alone.add(model.predict(input));
                calls.addAll(Collections.nCopies(2, () -> model.predict(input)));
            }
            ExecutorService threads = Executors.newFixedThreadPool(Math.min(4, model.concurrency()));
            try {
                List<Future<double[]>> together = threads.invokeAll(calls);
                for (int i = 0; i < together.size(); i++) {
                    assertArrayEquals(alone.get(i / 2), together.get(i).get(), "not thread-safe: lower concurrency()");
                }
            } finally {
                threads.shutdownNow();
            }
        }
    }

    @Test
    public void hasTheDerivativesThatItDeclares() throws Exception {
        try (Model model = model()) {
            if (model.abilities().isEmpty()) {
                return;
            }
            double[][] inputs = inputs(model);
            double[][] directions = new double[POINTS][];
            double[][] weights = new double[POINTS][];
            double[][] differences = new double[POINTS][];
            for (int b = 0; b < POINTS; b++) {
                // The way to another plausible input has the right scale in every component.
                double[] from = inputs[b];
                double[] to = inputs[(b + 1) % POINTS];
                directions[b] = IntStream.range(0, to.length)
                        .mapToDouble(i -> to[i] - from[i])
                        .toArray();
                differences[b] = DerivativeChecks.difference(model::predict, from, directions[b]);
                weights[b] = DerivativeChecks.gaussian(differences[b].length, random);
            }
            try (Linearization at = model.linearize(inputs)) {
                DerivativeChecks.assertTangent(
                        model.predict(inputs[0]), values(at.outcomes().get(0)), 1e-9);
                if (model.abilities().contains(Model.Ability.TANGENT)) {
                    double[][] tangents = at.tangent(directions);
                    for (int b = 0; b < POINTS; b++) {
                        DerivativeChecks.assertTangent(differences[b], tangents[b], tolerance());
                    }
                }
                if (model.abilities().contains(Model.Ability.ADJOINT)) {
                    double[][] adjoints = at.adjoint(weights);
                    for (int b = 0; b < POINTS; b++) {
                        DerivativeChecks.assertAdjoint(
                                differences[b], weights[b], adjoints[b], directions[b], tolerance());
                    }
                }
            }
        }
    }

    private void checkOutputs(Model model, int count) {
        double[] outputs = model.predict(input(model.inputs(), random));
        assertEquals(count, outputs.length, "the number of outputs");
        assertTrue(Arrays.stream(outputs).allMatch(Double::isFinite), "an output is not finite");
        assertTrue(model.cost() > 0 && model.batchSize() > 0, "cost() and batchSize() must be above 0");
    }

    private double[][] inputs(Model model) {
        double[][] inputs = Stream.generate(() -> input(model.inputs(), random))
                .limit(POINTS)
                .toArray(double[][]::new);
        assertFalse(Arrays.equals(inputs[0], inputs[1]), "input() must draw different points");
        return inputs;
    }

    private static double[] values(Outcome outcome) {
        return assertInstanceOf(Outcome.Values.class, outcome, outcome.toString())
                .values();
    }

    private static Map<String, Rectangle> domains(JointInputs inputs) {
        return inputs.fields().stream().collect(Collectors.toMap(Field::name, Field::domain));
    }

    private static String scalars(JointInputs inputs) {
        return inputs.scalars()
                .map(scalars -> scalars.count() + " " + scalars.names())
                .orElse("none");
    }
}
