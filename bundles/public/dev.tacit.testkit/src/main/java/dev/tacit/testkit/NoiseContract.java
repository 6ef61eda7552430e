package dev.tacit.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tacit.api.model.Parameter;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Whitening;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What every noise model must do. Extend it in a test, and return the noise on a few readings.
 *
 * <pre>{@code
 * class MyNoiseTest extends NoiseContract {
 *     protected double[] predictions() {
 *         return new double[] {2, 5, 3};
 *     }
 *
 *     protected Noise noise(double[] values) {
 *         return new MyNoise(values, new double[] {0.1, 0.4, 0.2});
 *     }
 * }
 * }</pre>
 */
@ConsumerType
public abstract class NoiseContract {
    private static final int CASES = 8;

    /** Typical predictions, one for each reading. Two to five are best: the density is integrated over all of them. */
    protected abstract double[] predictions();

    /** The noise on readings with these values. They are all NaN where it is only to simulate. */
    protected abstract Noise noise(double[] values);

    /** The error allowed in the misfit's derivative, as a share of its largest entry. */
    protected double tolerance() {
        return 1e-5;
    }

    /**
     * Draws readings from the density that the misfit states, or is empty where that is not to be tested. By default it
     * is {@link Noise#simulate}, unless the noise has parameters: the misfit integrates those out, so override this to
     * draw them from their prior first. Readings that are always whole numbers are taken for counts.
     */
    protected Optional<Function<RandomGenerator, double[]>> simulator(double[] predictions) {
        Noise design = design();
        return design.parameters().isEmpty()
                ? Optional.of(random -> design.simulate(predictions, random))
                : Optional.empty();
    }

    @Test
    public final void givesOneValueForEachReading() {
        int size = predictions().length;
        for (Noise noise : cases()) {
            assertTrue(
                    Double.isFinite(noise.misfit(predictions()) - noise.logNormaliser()), "the density is not finite");
            assertFinite(size, noise.simulate(predictions(), random()), "simulate");
            double[] sd = noise.sd(predictions());
            assertFinite(size, sd, "sd");
            assertTrue(Arrays.stream(sd).allMatch(each -> each > 0), "an sd is not above 0");
            Whitening whitening = noise.whitening(predictions());
            double[] residuals = whitening.residuals();
            assertFinite(residuals.length, whitening.times(sd), "times");
            assertFinite(size, whitening.transposeTimes(residuals), "transposeTimes");
        }
    }

    @Test
    public final void givesOneValueForEachParameter() {
        for (Noise noise : cases()) {
            List<String> names =
                    noise.parameters().stream().map(Parameter::name).toList();
            assertEquals(names.stream().distinct().toList(), names, "two parameters share a name");
            assertFinite(names.size(), noise.estimate(predictions()), "estimate");
            assertFinite(names.size(), noise.draw(predictions(), random()), "draw");
        }
    }

    /** Each prediction moves in units of its sd, so that one step and one tolerance serve any units. */
    @Test
    public final void residualsGiveTheDerivativeOfTheMisfit() {
        for (Noise noise : cases()) {
            double[] sd = noise.sd(predictions());
            Whitening whitening = noise.whitening(predictions());
            double[] slope = whitening.transposeTimes(whitening.residuals());
            UnaryOperator<double[]> misfit = at -> new double[] {noise.misfit(at)};
            double[] expected = new double[sd.length];
            double[] stated = new double[sd.length];
            for (int i = 0; i < sd.length; i++) {
                expected[i] = DerivativeChecks.difference(misfit, predictions(), axis(sd.length, i, sd[i]))[0];
                stated[i] = slope[i] * sd[i];
            }
            double largest = Arrays.stream(expected).map(Math::abs).reduce(1, Math::max);
            assertArrayEquals(expected, stated, tolerance() * largest, "W' r differs from central differences");
        }
    }

    @Test
    public final void transposeTimesIsTheTransposeOfTimes() {
        int size = predictions().length;
        for (Noise noise : cases()) {
            Whitening whitening = noise.whitening(predictions());
            int rows = whitening.residuals().length;
            for (int j = 0; j < size; j++) {
                double[] column = whitening.times(axis(size, j, 1));
                double largest = Arrays.stream(column).map(Math::abs).reduce(0, Math::max);
                for (int i = 0; i < rows; i++) {
                    double mirrored = whitening.transposeTimes(axis(rows, i, 1))[j];
                    assertEquals(column[i], mirrored, 1e-10 * largest, "transposeTimes is not the transpose of times");
                }
            }
        }
    }

    @Test
    public final void isDiagonalOnlyIfItIs() {
        int size = predictions().length;
        for (Noise noise : cases().stream().filter(Noise::isDiagonal).toList()) {
            for (int j = 0; j < size; j++) {
                double[] column = noise.whitening(predictions()).times(axis(size, j, 1));
                assertArrayEquals(axis(size, j, column[j]), column, Double.MIN_VALUE, "W is not diagonal");
            }
        }
    }

    @Test
    public final void leavesItsInputsAloneAndRepeatsItself() {
        double[] values = design().simulate(predictions().clone(), random());
        double[] original = values.clone();
        Noise noise = noise(values);
        Whitening whitening = noise.whitening(predictions().clone());
        List<UnaryOperator<double[]>> methods = List.of(
                at -> new double[] {noise.misfit(at)},
                at -> noise.whitening(at).residuals(),
                noise::sd,
                at -> noise.simulate(at, random()),
                noise::estimate,
                at -> noise.draw(at, random()),
                whitening::times);
        methods.forEach(method -> assertPure(method, predictions()));
        assertPure(whitening::transposeTimes, whitening.residuals());
        assertArrayEquals(original, values, "the readings were changed");
    }

    /** Also at a second set of predictions, since a term that depends on them is easily left out of the misfit. */
    @Test
    public final void itsDensityIsThatOfWhatItSimulates() {
        double[] sd = cases().get(0).sd(predictions());
        double[] raised = predictions().clone();
        Arrays.setAll(raised, i -> raised[i] + sd[i]);
        for (double[] at : List.of(predictions(), raised)) {
            Optional<Function<RandomGenerator, double[]>> simulator = simulator(at);
            assumeTrue(simulator.isPresent(), "no simulator draws from the density");
            DensityComparison.verify(simulator.get(), values -> {
                Noise noise = noise(values);
                return Math.exp(noise.logNormaliser() - noise.misfit(at));
            });
        }
    }

    /** Two values of one reading differ in its density given the others as they do in the whole likelihood. */
    @Test
    public final void eachReadingsDensityAgreesWithTheMisfit() {
        RandomGenerator random = random();
        double[] values = design().simulate(predictions(), random);
        double[] others = design().simulate(predictions(), random);
        Noise noise = noise(values);
        Optional<double[]> densities = noise.logDensities(predictions(), noise.estimate(predictions()));
        densities.ifPresent(each -> assertFinite(values.length, each, "logDensities"));
        // The misfit integrates parameters out, so it says nothing of the density at given ones.
        for (int i = 0; densities.isPresent() && noise.parameters().isEmpty() && i < values.length; i++) {
            double[] changed = values.clone();
            changed[i] = others[i];
            Noise other = noise(changed);
            double whole = other.logNormaliser()
                    - other.misfit(predictions())
                    - noise.logNormaliser()
                    + noise.misfit(predictions());
            assertEquals(
                    whole,
                    other.logDensities(predictions(), new double[0]).orElseThrow()[i]
                            - densities.get()[i],
                    1e-8 * (1 + Math.abs(whole)),
                    "logDensities disagrees with the misfit");
        }
    }

    private Noise design() {
        double[] unknown = new double[predictions().length];
        Arrays.fill(unknown, Double.NaN);
        return noise(unknown);
    }

    /** The noise on several sets of readings of its own making. */
    private List<Noise> cases() {
        RandomGenerator random = random();
        return Stream.generate(() -> noise(design().simulate(predictions(), random)))
                .limit(CASES)
                .toList();
    }

    private static RandomGenerator random() {
        return new SplittableRandom(1);
    }

    private static double[] axis(int size, int index, double length) {
        return IntStream.range(0, size)
                .mapToDouble(i -> i == index ? length : 0)
                .toArray();
    }

    private static void assertFinite(int size, double[] values, String method) {
        assertEquals(size, values.length, method + " gives the wrong number of values");
        assertTrue(Arrays.stream(values).allMatch(Double::isFinite), method + " gives a value that is not finite");
    }

    private static void assertPure(UnaryOperator<double[]> method, double[] input) {
        double[] given = input.clone();
        double[] first = method.apply(given).clone();
        assertArrayEquals(input, given, "an argument was changed");
        assertArrayEquals(first, method.apply(given), "the same call gave another result");
    }
}
