package dev.tacit.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.model.Parameter;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Whitening;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract passes correlated normal errors and counts, and catches them when they are broken. */
class NoiseContractTest extends NoiseContract {
    private enum Fault {
        NONE,
        STEEP_MISFIT,
        NO_TRANSPOSE,
        CLAIMS_DIAGONAL,
        SHORT_SD,
        NO_ESTIMATE,
        OVERWRITES,
        WRONG_NORMALISER,
        WIDE_SIMULATION,
        UNCORRELATED_SIMULATION
    }

    /** The errors are this times standard normal numbers. */
    private static final SimpleMatrix ROOT = new SimpleMatrix(new double[][] {{2, 0, 0}, {0.4, 0.3, 0}, {0, 0.1, 0.1}});

    private static final SimpleMatrix WEIGHTS = ROOT.invert();

    private Fault fault = Fault.NONE;

    @Override
    protected double[] predictions() {
        return new double[] {3, -1, 10};
    }

    @Override
    protected Noise noise(double[] values) {
        return new Correlated(values);
    }

    private void assertCaught(Fault broken, Runnable test, String message) {
        fault = broken;
        assertThatThrownBy(test::run).isInstanceOf(AssertionError.class).hasMessageContaining(message);
    }

    @Test
    void catchesWrongAlgebra() {
        assertCaught(Fault.STEEP_MISFIT, this::residualsGiveTheDerivativeOfTheMisfit, "central differences");
        assertCaught(Fault.NO_TRANSPOSE, this::transposeTimesIsTheTransposeOfTimes, "not the transpose");
        assertCaught(Fault.CLAIMS_DIAGONAL, this::isDiagonalOnlyIfItIs, "not diagonal");
    }

    @Test
    void catchesWrongSizesAndChangedInputs() {
        assertCaught(Fault.SHORT_SD, this::givesOneValueForEachReading, "sd gives the wrong number");
        assertCaught(Fault.NO_ESTIMATE, this::givesOneValueForEachParameter, "estimate gives the wrong number");
        assertCaught(Fault.OVERWRITES, this::leavesItsInputsAloneAndRepeatsItself, "an argument was changed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"WRONG_NORMALISER", "WIDE_SIMULATION", "UNCORRELATED_SIMULATION"})
    void catchesADensityThatIsNotSimulated(String name) {
        fault = Fault.valueOf(name);
        assertThatThrownBy(this::itsDensityIsThatOfWhatItSimulates).hasMessageContaining("fall there. ==>");
    }

    @Test
    void doesNotTakeSimulateForTheDensityWhereParametersAreIntegratedOut() {
        fault = Fault.NO_ESTIMATE;
        assertThat(simulator(predictions())).isEmpty();
    }

    @Nested
    class OnCounts extends NoiseContract {
        @Override
        protected double[] predictions() {
            return new double[] {0.7, 4, 12};
        }

        @Override
        protected Noise noise(double[] values) {
            return new Counts(values);
        }
    }

    private static double[] product(SimpleMatrix matrix, double[] vector) {
        return matrix.mult(new SimpleMatrix(vector)).getDDRM().data;
    }

    private static double[] difference(double[] a, double[] b) {
        return new SimpleMatrix(a).minus(new SimpleMatrix(b)).getDDRM().data;
    }

    private final class Correlated implements Noise {
        private final double[] values;

        Correlated(double[] values) {
            this.values = values;
        }

        @Override
        public double misfit(double[] predictions) {
            double squares = Arrays.stream(whitening(predictions).residuals())
                    .map(r -> r * r)
                    .sum();
            if (fault == Fault.OVERWRITES) {
                predictions[0] -= values[0];
            }
            return squares / 2 * (fault == Fault.STEEP_MISFIT ? 1.001 : 1);
        }

        @Override
        public double logNormaliser() {
            return -1.5 * Math.log(2 * Math.PI)
                    - Math.log(2 * 0.3 * 0.1)
                    + (fault == Fault.WRONG_NORMALISER ? 0.15 : 0);
        }

        @Override
        public Whitening whitening(double[] predictions) {
            return new Whitening() {
                @Override
                public double[] residuals() {
                    return times(difference(predictions, values));
                }

                @Override
                public double[] times(double[] change) {
                    return product(WEIGHTS, change);
                }

                @Override
                public double[] transposeTimes(double[] weights) {
                    return product(fault == Fault.NO_TRANSPOSE ? WEIGHTS : WEIGHTS.transpose(), weights);
                }
            };
        }

        @Override
        public double[] sd(double[] predictions) {
            return Arrays.copyOf(new double[] {2, 0.5, Math.sqrt(0.02)}, fault == Fault.SHORT_SD ? 2 : 3);
        }

        @Override
        public double[] simulate(double[] predictions, RandomGenerator random) {
            SimpleMatrix root = fault == Fault.UNCORRELATED_SIMULATION
                    ? SimpleMatrix.diag(sd(predictions))
                    : ROOT.scale(fault == Fault.WIDE_SIMULATION ? 1.1 : 1);
            return difference(predictions, product(root, DerivativeChecks.gaussian(3, random)));
        }

        @Override
        public boolean isDiagonal() {
            return fault == Fault.CLAIMS_DIAGONAL;
        }

        @Override
        public List<Parameter> parameters() {
            return fault == Fault.NO_ESTIMATE ? List.of(Parameter.scalar("level", "")) : List.of();
        }
    }

    /** Poisson's distribution. */
    private record Counts(double[] values) implements Noise {
        @Override
        public double misfit(double[] means) {
            return IntStream.range(0, means.length)
                    .mapToDouble(i -> means[i] - values[i] * Math.log(means[i]))
                    .sum();
        }

        @Override
        public double logNormaliser() {
            return -Arrays.stream(values)
                    .map(count -> IntStream.rangeClosed(1, (int) count)
                            .mapToDouble(Math::log)
                            .sum())
                    .sum();
        }

        @Override
        public Whitening whitening(double[] means) {
            return Whitening.diagonal(difference(means, values), sd(means));
        }

        @Override
        public double[] sd(double[] means) {
            return Arrays.stream(means).map(Math::sqrt).toArray();
        }

        @Override
        public double[] simulate(double[] means, RandomGenerator random) {
            double[] counts = new double[means.length];
            for (int i = 0; i < counts.length; i++) {
                for (double time = random.nextExponential(); time < means[i]; time += random.nextExponential()) {
                    counts[i]++;
                }
            }
            return counts;
        }

        @Override
        public boolean isDiagonal() {
            return true;
        }
    }
}
