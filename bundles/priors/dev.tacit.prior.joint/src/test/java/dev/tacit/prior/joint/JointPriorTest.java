package dev.tacit.prior.joint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Parameter;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.model.Rectangle;
import dev.tacit.api.model.Scalars;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.PriorContract;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The parts are a third party's, with maps that are not linear, so that each must get its own piece of theta. */
class JointPriorTest extends PriorContract {
    private static final Setting<String> LABEL = Setting.text("name");
    private static final Setting<Double> SLOPE = Setting.number("slope");
    private static final Setting<List<Settings>> PARAMETERS =
            Setting.table("parameters", List.of(LABEL)).list();
    private static final List<?> BOTH = List.of(ramp("k", 10), ramp("s", 100));
    private static final List<?> RAIN = List.of(Map.of("name", "rain"));

    private final MemoryContext context = new MemoryContext()
            .with(PriorProvider.class, "ramp", new Ramps())
            .with(PriorProvider.class, "independent", new Exponentials());

    /** The field is exp(theta1) + slope x theta2. */
    private static final class Ramps implements PriorProvider {
        @Override
        public String description() {
            return "ramps";
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of(SLOPE);
        }

        @Override
        public Prior create(Settings settings, Inputs inputs, Context context) {
            context.note("It is a ramp.");
            return new Ramp(settings.get(SLOPE));
        }
    }

    private record Ramp(double slope) implements Prior {
        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public double[] spectrum() {
            return new double[] {2, 1};
        }

        @Override
        public PriorMap onto(Inputs inputs) {
            Field field = (Field) inputs;
            double[] x = IntStream.range(0, field.size()).mapToDouble(field::x).toArray();
            return new PriorMap() {
                @Override
                public double[] apply(double[] theta) {
                    return tangent(theta, new double[] {1, theta[1]});
                }

                @Override
                public double[] tangent(double[] theta, double[] v) {
                    return Arrays.stream(x)
                            .map(at -> Math.exp(theta[0]) * v[0] + slope * at * v[1])
                            .toArray();
                }

                @Override
                public double[] adjoint(double[] theta, double[] w) {
                    double moment = IntStream.range(0, x.length)
                            .mapToDouble(i -> x[i] * w[i])
                            .sum();
                    return new double[] {Math.exp(theta[0]) * Arrays.stream(w).sum(), slope * moment};
                }
            };
        }
    }

    /** One scalar, exp(theta) in metres, with a made-up density. */
    private static final class Exponentials implements PriorProvider {
        @Override
        public String description() {
            return "exponentials";
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of(PARAMETERS);
        }

        @Override
        public Prior create(Settings settings, Inputs inputs, Context context) {
            return new Exponential(settings.get(PARAMETERS).get(0).get(LABEL));
        }
    }

    private record Exponential(String name) implements Prior, PriorMap {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public List<String> names() {
            return List.of(name);
        }

        @Override
        public List<Parameter> parameters(Inputs inputs) {
            return List.of(Parameter.scalar(name, "m"));
        }

        @Override
        public double parameter(int k, double theta) {
            return Math.exp(theta);
        }

        @Override
        public OptionalDouble logDensity(double[] theta) {
            return OptionalDouble.of(-theta[0]);
        }

        @Override
        public PriorMap onto(Inputs inputs) {
            return this;
        }

        @Override
        public double[] apply(double[] theta) {
            return new double[] {Math.exp(theta[0])};
        }

        @Override
        public double[] tangent(double[] theta, double[] v) {
            return new double[] {Math.exp(theta[0]) * v[0]};
        }

        @Override
        public double[] adjoint(double[] theta, double[] w) {
            return tangent(theta, w);
        }
    }

    private static Map<String, ?> ramp(String name, double slope) {
        return Map.of("name", name, "type", "ramp", "slope", slope);
    }

    private static Field field(String name, double... x) {
        return Field.scattered(name, new Rectangle(0, 9, 0, 1), x, new double[x.length]);
    }

    private Prior create(List<?> fields, List<?> parameters, Inputs inputs) {
        JointPriorProvider provider = new JointPriorProvider();
        Settings settings = Settings.of(Map.of("fields", fields, "parameters", parameters));
        return provider.create(settings.checked(provider.settings()), inputs, context);
    }

    private void refuses(List<?> fields, List<?> parameters, Inputs inputs, String message) {
        assertThatThrownBy(() -> create(fields, parameters, inputs))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Override
    protected Inputs inputs() {
        return JointInputs.of(Scalars.any(), List.of(field("s", 1, 2, 3), field("k", 4, 5)));
    }

    @Override
    protected Prior prior(Inputs inputs) {
        return create(BOTH, RAIN, inputs);
    }

    @Test
    void thetaIsInTheStudysOrderAndTheInputInTheModelsOnEveryLevel() {
        Prior prior = prior(inputs());
        double[] theta = {0, 0, 2, 0, 3};
        assertThat(prior.names()).containsExactly("rain", "k.theta1", "k.theta2", "s.theta1", "s.theta2");
        assertThat(prior.onto(inputs()).apply(theta)).containsExactly(1, 301, 601, 901, 81, 101);
        Inputs coarser = JointInputs.of(Scalars.any(), List.of(field("s", 2), field("k", 6)));
        assertThat(prior.onto(coarser).apply(theta)).containsExactly(1, 601, 121);
    }

    @Test
    void keepsWhatEachPartSaysOfItself() {
        Prior prior = prior(inputs());
        assertThat(prior.parameters(inputs()))
                .map(Parameter::isScalar)
                .containsExactly(true, false, false, false, false);
        assertThat(prior.parameters(inputs()).get(0).unit()).isEqualTo("m");
        assertThat(prior.parameter(0, 0)).isEqualTo(1);
        assertThat(prior.logDensity(new double[5])).isEmpty();
        assertThat(prior.spectrum()).isEmpty();
        assertThat(context.notes()).containsExactly("Field k: It is a ramp.", "Field s: It is a ramp.");
    }

    @Test
    void servesALoneFieldUnderAnyName() {
        Field field = field("ln K", 1, 2);
        Prior prior = create(List.of(ramp("k", 10)), List.of(), field);
        assertThat(prior.onto(field).apply(new double[] {0, 1})).containsExactly(11, 21);
        assertThat(prior.spectrum()).containsExactly(2, 1);
    }

    @Test
    void servesScalarsAloneAndFieldsAlone() {
        Prior scalars = create(List.of(), RAIN, Scalars.any());
        assertThat(scalars.onto(Scalars.any()).apply(new double[1])).containsExactly(1);
        assertThat(scalars.logDensity(new double[] {3})).hasValue(-3);
        assertThat(create(BOTH, List.of(), inputs()).onto(inputs()).apply(new double[] {0, 1, 0, 1}))
                .containsExactly(101, 201, 301, 41, 51);
    }

    @Test
    void refusesFieldsThatDoNotMatchTheModels() {
        refuses(List.of(ramp("k", 1)), RAIN, inputs(), "fields: the model's field \"s\" has no prior");
        refuses(
                List.of(ramp("K", 1)),
                RAIN,
                inputs(),
                "fields[1].name: the model has no field \"K\". Did you mean \"k\"");
        refuses(List.of(ramp("k", 1), ramp("k", 1)), RAIN, inputs(), "fields[2].name: \"k\" is listed twice");
        refuses(BOTH, RAIN, Scalars.any(), "fields[1].name: the model takes only scalars");
        refuses(BOTH, List.of(), field("ln K", 1), "fields[2].name: the model takes only one field");
        refuses(List.of(), List.of(), field("ln K", 1), "\"ln K\" has no prior");
    }

    @Test
    void refusesScalarsThatDoNotMatchTheModels() {
        List<?> one = List.of(ramp("k", 1));
        List<Field> fields = List.of(field("k", 1));
        refuses(one, RAIN, JointInputs.of(fields), "parameters: the model takes no scalars");
        refuses(one, List.of(), JointInputs.of(Scalars.named("rain"), fields), "scalars (rain), which have no prior");
        refuses(List.of(), List.of(), Scalars.any(), "which have no prior");
        for (String name : List.of("k", "s.theta2")) {
            refuses(BOTH, List.of(Map.of("name", name)), inputs(), "parameters: \"" + name + "\" is also the name");
        }
    }

    @Test
    void checksThePartsKeysWhereTheyStand() {
        Field lone = field("k", 1);
        refuses(
                List.of(Map.of("name", "k", "type", "rump")),
                List.of(),
                lone,
                "fields[1].type: there is no prior \"rump\". Did you mean \"ramp\"");
        refuses(List.of(Map.of("name", "k", "type", "ramp", "slop", 1)), List.of(), lone, "unknown key fields[1].slop");
        refuses(List.of(Map.of("name", "k", "type", "ramp")), List.of(), lone, "fields[1].slope is missing");
        refuses(BOTH, List.of(Map.of("name", "a", "sd", 1)), inputs(), "unknown key parameters[1].sd");
    }
}
