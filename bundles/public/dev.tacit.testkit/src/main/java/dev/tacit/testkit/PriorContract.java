package dev.tacit.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Parameter;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** What Tacit relies on in a prior. Extend it in your tests, and JUnit runs these on your prior. */
public abstract class PriorContract {
    private static final double TOLERANCE = 1e-6;

    private final RandomGenerator random = new SplittableRandom(1);

    /** The inputs of a model that the prior can feed. */
    protected abstract Inputs inputs();

    /** A new prior for these inputs. */
    protected abstract Prior prior(Inputs inputs) throws Exception;

    @Test
    public void namesEachParameterOnce() throws Exception {
        Prior prior = prior(inputs());
        assertEquals(prior.dimension(), prior.names().size(), "the number of names");
        assertEquals(prior.dimension(), Set.copyOf(prior.names()).size(), "the number of different names");
    }

    @Test
    public void statesWhatEachParameterIs() throws Exception {
        Inputs inputs = inputs();
        Prior prior = prior(inputs);
        List<Parameter> parameters = prior.parameters(inputs);
        assertEquals(prior.names(), parameters.stream().map(Parameter::name).toList(), "the names of parameters()");
        for (int k = 0; k < parameters.size(); k++) {
            if (!parameters.get(k).isScalar()) {
                // The points at which the default of parameters() looks, so that a prior that keeps it always passes.
                for (double theta : new double[] {0.5, -1.5}) {
                    assertEquals(
                            theta,
                            prior.parameter(k, theta),
                            parameters.get(k).name() + " is a coefficient, so its value must be theta");
                }
            }
        }
    }

    @Test
    public void suppliesEveryInputEvenFarInTheTails() throws Exception {
        Inputs inputs = inputs();
        Prior prior = prior(inputs);

        for (double far : new double[] {-9, 0, 9}) {
            double[] theta = new double[prior.dimension()];
            Arrays.fill(theta, far);
            double[] values = prior.onto(inputs).apply(theta);
            InputLengths.assertFits(inputs, values);
            assertTrue(Arrays.stream(values).allMatch(Double::isFinite), "an input is not finite at theta = " + far);
        }
    }

    @Test
    public void showsParametersThatRiseWithTheta() throws Exception {
        Prior prior = prior(inputs());
        for (int k = 0; k < prior.dimension(); k++) {
            for (double theta = -4; theta < 4; theta += 0.25) {
                assertTrue(
                        prior.parameter(k, theta) < prior.parameter(k, theta + 0.25),
                        prior.names().get(k) + " does not rise at theta = " + theta);
            }
        }
    }

    @Test
    public void dependsOnThetaAlone() throws Exception {
        Prior prior = prior(inputs());
        PriorMap map = prior.onto(inputs());
        double[] theta = DerivativeChecks.gaussian(prior.dimension(), random);
        double[] before = theta.clone();
        double[] first = map.apply(theta);
        map.apply(new double[theta.length]);
        assertArrayEquals(before, theta, "apply changed theta");
        assertArrayEquals(prior(inputs()).onto(inputs()).apply(theta), first, "two priors of one study differ");
    }

    @Test
    public void hasTheRightDerivative() throws Exception {
        Prior prior = prior(inputs());
        PriorMap map = prior.onto(inputs());
        for (int trial = 0; trial < 5; trial++) {
            double[] theta = DerivativeChecks.gaussian(prior.dimension(), random);
            double[] v = DerivativeChecks.gaussian(theta.length, random);
            double[] difference = DerivativeChecks.difference(map::apply, theta, v);
            double[] w = DerivativeChecks.gaussian(difference.length, random);
            DerivativeChecks.assertTangent(difference, map.tangent(theta, v), TOLERANCE);
            DerivativeChecks.assertAdjoint(difference, w, map.adjoint(theta, w), v, TOLERANCE);
        }
    }
}
