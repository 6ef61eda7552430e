package dev.tacit.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.Rectangle;
import dev.tacit.api.model.Scalars;
import dev.tacit.math.Vectors;
import dev.tacit.prior.independent.IndependentPriorProvider;
import dev.tacit.testkit.MemoryContext;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ServedInputsTest {
    /** The scalars theta1 and theta2 are ten times their thetas, and the field is (1, 2) times theta3. */
    private final Prior prior = new Prior() {
        private final double[][] rows = {{0, 10, 0}, {10, 0, 0}, {0, 0, 1}, {0, 0, 2}};

        @Override
        public int dimension() {
            return 3;
        }

        @Override
        public PriorMap onto(Inputs inputs) {
            return new PriorMap() {
                @Override
                public double[] apply(double[] theta) {
                    return Vectors.times(rows, theta);
                }

                @Override
                public double[] tangent(double[] theta, double[] direction) {
                    return apply(direction);
                }

                @Override
                public double[] adjoint(double[] theta, double[] weights) {
                    return Vectors.combined(weights, rows);
                }
            };
        }
    };

    @Test
    void aFixedScalarIsNoInputOfTheServer() {
        Prior fixing = new IndependentPriorProvider()
                .create(
                        Settings.of(Map.of(
                                "parameters",
                                List.of(
                                        Map.of("name", "f", "distribution", "fixed", "value", 0.5),
                                        Map.of("name", "a", "distribution", "log-uniform", "lower", 1, "upper", 9)))),
                        Scalars.any(),
                        new MemoryContext());
        PriorMap served = ServedInputs.onto(fixing, Scalars.any());

        assertThat(served.apply(new double[] {7})).containsExactly(0.5, 7);
        assertThat(served.tangent(new double[] {7}, new double[] {2})).containsExactly(0, 2);
        assertThat(served.adjoint(new double[] {7}, new double[] {3, 4})).containsExactly(4);
    }

    @Test
    void scalarsBesideAFieldAreServedInPhysicalUnits() {
        Field field = Field.scattered("k", new Rectangle(0, 1, 0, 1), new double[] {0, 1}, new double[] {0, 1});
        PriorMap served = ServedInputs.onto(prior, JointInputs.of(Scalars.named("theta2", "theta1"), List.of(field)));
        double[] at = {5, 7, 3};
        assertThat(served.apply(at)).containsExactly(7, 5, 3, 6);
        assertThat(served.tangent(at, new double[] {1, 2, 4})).containsExactly(2, 1, 4, 8);
        assertThat(served.adjoint(at, new double[] {1, 2, 3, 4})).containsExactly(2, 1, 11);
    }
}
