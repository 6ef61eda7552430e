package dev.tacit.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.api.model.Scalars;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The contract passes a sound model, and catches each fault that it is for. */
class ModelContractTest extends ModelContract {
    private enum Fault {
        NONE,
        LENGTH,
        BUFFER,
        MEMORY,
        TANGENT,
        ADJOINT
    }

    private Fault fault = Fault.NONE;

    @Override
    protected Model model() {
        return new Model() {
            private final double[] buffer = new double[1];
            private int calls;

            @Override
            public Inputs inputs() {
                return Scalars.named("a");
            }

            @Override
            public double[] predict(double[] input) {
                double[] result = fault == Fault.BUFFER ? buffer : new double[fault == Fault.LENGTH ? 2 : 1];
                result[0] = Math.exp(input[0]) + (fault == Fault.MEMORY ? 1e-12 * calls++ : 0);
                return result;
            }

            @Override
            public Set<Ability> abilities() {
                return EnumSet.allOf(Ability.class);
            }

            @Override
            public Linearization linearize(double[][] inputs) {
                return new Linearization() {
                    @Override
                    public List<Outcome> outcomes() {
                        return predictAll(inputs);
                    }

                    @Override
                    public double[][] tangent(double[][] directions) {
                        return times(inputs, directions, fault == Fault.TANGENT ? 1.001 : 1);
                    }

                    @Override
                    public double[][] adjoint(double[][] weights) {
                        return times(inputs, weights, fault == Fault.ADJOINT ? 1.001 : 1);
                    }
                };
            }
        };
    }

    private static double[][] times(double[][] inputs, double[][] rows, double factor) {
        return IntStream.range(0, rows.length)
                .mapToObj(b -> new double[] {factor * Math.exp(inputs[b][0]) * rows[b][0]})
                .toArray(double[][]::new);
    }

    @Override
    protected int observations() {
        return 1;
    }

    @Override
    protected double[] input(Inputs inputs, RandomGenerator random) {
        return new double[] {random.nextGaussian()};
    }

    @Test
    void catchesFaults() {
        fault = Fault.LENGTH;
        assertThrows(AssertionError.class, this::givesOneFiniteValueForEachObservationAndForecastOnEveryLevel);
        fault = Fault.BUFFER;
        assertThrows(AssertionError.class, this::leavesItsInputAndItsEarlierResultsAlone);
        fault = Fault.MEMORY;
        assertThrows(AssertionError.class, this::givesTheSameBitsInAnyOrderAndInBatches);
        assertThrows(AssertionError.class, this::givesTheSameBitsFromAsManyThreadsAsItAllows);
        fault = Fault.TANGENT;
        assertThrows(AssertionError.class, this::hasTheDerivativesThatItDeclares);
        fault = Fault.ADJOINT;
        assertThrows(AssertionError.class, this::hasTheDerivativesThatItDeclares);
    }
}
