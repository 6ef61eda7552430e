package dev.tacit.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Parameter;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.Rectangle;
import dev.tacit.api.model.Scalars;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract passes a sound prior of joint inputs, and catches one that misstates itself. */
class PriorContractTest extends PriorContract {
    private Scalars scalars = Scalars.named("a");
    private Parameter first = Parameter.scalar("theta1", "m");

    @Override
    protected Inputs inputs() {
        return JointInputs.of(
                scalars, List.of(Field.scattered("k", new Rectangle(0, 1, 0, 1), new double[1], new double[1])));
    }

    @Override
    protected Prior prior(Inputs inputs) {
        return new Identity(List.of(first, Parameter.coefficient("theta2")));
    }

    private record Identity(List<Parameter> stated) implements Prior, PriorMap {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public List<Parameter> parameters(Inputs inputs) {
            return stated;
        }

        @Override
        public double parameter(int k, double theta) {
            return k == 0 ? 2 * theta : theta;
        }

        @Override
        public PriorMap onto(Inputs inputs) {
            return this;
        }

        @Override
        public double[] apply(double[] theta) {
            return theta.clone();
        }

        @Override
        public double[] tangent(double[] theta, double[] direction) {
            return direction.clone();
        }

        @Override
        public double[] adjoint(double[] theta, double[] weights) {
            return weights.clone();
        }
    }

    @Test
    void catchesFaults() {
        first = Parameter.scalar("other", "");
        assertThrows(AssertionError.class, this::statesWhatEachParameterIs);
        first = Parameter.coefficient("theta1");
        assertThrows(AssertionError.class, this::statesWhatEachParameterIs);
        scalars = Scalars.named("a", "b");
        assertThrows(AssertionError.class, this::suppliesEveryInputEvenFarInTheTails);
    }
}
