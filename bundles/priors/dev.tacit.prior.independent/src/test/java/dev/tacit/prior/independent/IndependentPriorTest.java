package dev.tacit.prior.independent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Parameter;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.Scalars;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.PriorContract;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndependentPriorTest extends PriorContract {
    private static final List<Map<String, Object>> ALL = List.of(
            entry("name=a distribution=normal mean=1 sd=2"),
            entry("name=b distribution=log-normal median=3 log_sd=0.5"),
            entry("name=c distribution=uniform lower=0 upper=4"),
            entry("name=d distribution=truncated-normal mean=0 sd=1 lower=0"));

    static Map<String, Object> entry(String text) {
        Map<String, Object> entry = new HashMap<>();
        for (String pair : text.split(" ")) {
            String[] parts = pair.split("=");
            entry.put(parts[0], parts[1].matches("[-\\d.]+") ? (Object) Double.valueOf(parts[1]) : parts[1]);
        }
        return entry;
    }

    private static Prior create(List<Map<String, Object>> entries, Inputs inputs) {
        IndependentPriorProvider provider = new IndependentPriorProvider();
        Settings settings = Settings.of(Map.of("parameters", entries)).checked(provider.settings());
        return provider.create(settings, inputs, new MemoryContext(Path.of(".")));
    }

    @Override
    protected Inputs inputs() {
        return Scalars.named("c", "a", "d", "b");
    }

    @Override
    protected Prior prior(Inputs inputs) {
        return create(ALL, inputs);
    }

    @Test
    void feedsTheModelInItsOwnOrder() {
        double[] values = prior(inputs()).onto(inputs()).apply(new double[] {1, 2, 0, 0});
        assertThat(values).containsExactly(new double[] {2, 3, 0.6744897501960817, 3 * Math.E}, within(1e-14));
    }

    @Test
    void densityIsThatOfThePhysicalValues() {
        double logRoot = Math.log(2 * Math.PI) / 2;
        double normal = -0.5 - Math.log(2) - logRoot;
        double logNormal = -2 - Math.log(0.5 * 3 * Math.E) - logRoot;
        double halfNormal = Math.log(2) - Math.pow(0.6744897501960817, 2) / 2 - logRoot;
        assertThat(prior(inputs()).logDensity(new double[] {1, 2, -3, 0}).orElseThrow())
                .isCloseTo(normal + logNormal - Math.log(4) + halfNormal, within(1e-13));
    }

    @Test
    void uniformKeepsItsDigitsAtEitherBound() {
        double tail = 2.7536241186062337e-89;
        assertThat(new ScalarDistribution.Uniform(0, 1).value(-20)).isCloseTo(tail, withinPercentage(1e-10));
        assertThat(new ScalarDistribution.Uniform(-1, 0).value(20)).isCloseTo(-tail, withinPercentage(1e-10));
    }

    /** From mpmath with 1,200 digits. */
    @ParameterizedTest
    @CsvSource({
        "1, 2, -1, 4, 0.3, 1.702240063253857, 1.575071510505461",
        "1, 1, 0, Infinity, -9, 3.924160361589586e-19, 3.574330532127516e-18",
        "1, 1, 0, Infinity, -3.3, 0.001679480463446499, 0.005979419142135069",
        "1, 1, 0, Infinity, -30, 1.706089854990235e-197, 5.123943963089601e-196",
        "1, 1, 0, Infinity, 40, 41.004315917694, 0.9998922481150424",
        "0, 1, 45, Infinity, 0, 45.01539304522889, 0.01771597093142889",
        "0, 1, 45, 46, 4, 45.22952617164877, 0.09338025244546157",
        "0, 1, -Infinity, -12, -7, -14.0872845025605, 0.5041503844723659",
        "-3, 1, -Infinity, 0, 12, -4.003034123623304e-31, 4.83655156324681e-30",
        "5, 1e9, 0, 1, 0.5, 0.6914624612740131, 0.3520653267642995"
    })
    void truncatedNormalIsAccurateInTheTails(
            double mean, double sd, double lower, double upper, double theta, double value, double slope) {
        ScalarDistribution marginal = new TruncatedNormal(mean, sd, lower, upper);
        assertThat(marginal.value(theta)).isCloseTo(value, withinPercentage(1e-9));
        assertThat(Math.exp(marginal.logSlope(theta))).isCloseTo(slope, withinPercentage(1e-9));
    }

    @Property(seed = "1", tries = 300)
    void truncatedNormalRisesWithinItsBounds(
            @ForAll @DoubleRange(min = -60, max = 60) double lower,
            @ForAll @DoubleRange(min = 0.01, max = 100) double width,
            @ForAll @DoubleRange(min = -50, max = 50) double theta) {
        ScalarDistribution marginal = new TruncatedNormal(0, 1, lower, lower + width);
        assertThat(marginal.value(theta)).isBetween(lower, marginal.value(theta + 0.01));
        assertThat(marginal.value(theta + 0.01)).isLessThanOrEqualTo(lower + width);
        assertThat(marginal.logSlope(theta)).isFinite();
    }

    @Test
    void aStandardNormalIsAScalarAndKeepsItsUnit() {
        Prior prior = create(
                List.of(entry("name=h count=2 distribution=normal mean=0 sd=1 unit=m/d"), ALL.get(0)), Scalars.any());
        assertThat(prior.parameters(Scalars.any()))
                .allMatch(Parameter::isScalar)
                .map(Parameter::unit)
                .containsExactly("m/d", "m/d", "");
    }

    @Test
    void countNumbersTheNames() {
        Prior prior =
                create(List.of(entry("name=k count=2 distribution=log-normal log_mean=1 log_sd=1")), Scalars.any());
        assertThat(prior.names()).containsExactly("k1", "k2");
        assertThat(prior.parameter(1, -1)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "name=a distribution=log-normal mean=1 sd=1, Give median (or log_mean) and log_sd",
        "name=a distribution=log-normal median=1 log_mean=0 log_sd=1, Remove one",
        "name=a distribution=normal mean=0 sd=1 lower=0, truncated-normal",
        "name=a distribution=normal mean=0, parameters[1].sd is missing",
        "name=a distribution=uniform lower=2 upper=2, not above lower",
        "name=a distribution=truncated-normal mean=0 sd=1, needs a bound",
        "name=A distribution=normal mean=0 sd=1, Did you mean \"a\"",
        "name=a distribution=normal mean=0 sd=1, also takes \"b\""
    })
    void refusesWithTheCure(String entry, String message) {
        assertThatThrownBy(() -> create(List.of(entry(entry)), Scalars.named("a", "b")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesRepeatsAndWrongCounts() {
        assertThatThrownBy(() -> create(List.of(ALL.get(0), ALL.get(0)), Scalars.any()))
                .hasMessageContaining("twice");
        assertThatThrownBy(() -> create(ALL, Scalars.unnamed(3))).hasMessageContaining("takes 3 values");
    }
}
