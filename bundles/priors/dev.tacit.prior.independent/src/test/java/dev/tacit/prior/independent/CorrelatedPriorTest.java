package dev.tacit.prior.independent;

import static dev.tacit.prior.independent.IndependentPriorTest.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Settings;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.Scalars;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.PriorContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Correlations, fixed scalars and the table of parameters. */
class CorrelatedPriorTest extends PriorContract {
    private static final List<Map<String, Object>> ALL = List.of(
            entry("name=a distribution=normal mean=1 sd=2"),
            entry("name=f distribution=fixed value=7"),
            entry("name=b distribution=normal mean=0 sd=3"),
            entry("name=c distribution=gamma shape=2 scale=1"));

    private final MemoryContext context = new MemoryContext();

    private static Map<String, Object> pair(String first, String second, double value) {
        return Map.of("between", List.of(first, second), "value", value);
    }

    private Prior create(Map<String, ?> keys, Inputs inputs) {
        IndependentPriorProvider provider = new IndependentPriorProvider();
        return provider.create(Settings.of(keys).checked(provider.settings()), inputs, context);
    }

    private Prior correlated(Object... pairs) {
        return create(Map.of("parameters", ALL, "correlations", List.of(pairs)), Scalars.any());
    }

    @Override
    protected Inputs inputs() {
        return Scalars.named("c", "f", "a", "b");
    }

    @Override
    protected Prior prior(Inputs inputs) {
        return create(
                Map.of("parameters", ALL, "correlations", List.of(pair("c", "a", -0.5), pair("a", "b", 0.6))), inputs);
    }

    @Test
    void aFixedScalarReachesTheModelAndIsNoComponent() {
        Prior prior = correlated();
        assertThat(prior.names()).containsExactly("a", "b", "c");
        assertThat(prior.inputNames()).containsExactly("a", "f", "b", "c");
        assertThat(prior.onto(Scalars.any()).apply(new double[] {1, 1, 0})).startsWith(3, 7, 3);
    }

    @Test
    void twoCorrelatedNormalsHaveTheBivariateDensity() {
        Prior prior = create(
                Map.of("parameters", ALL.subList(0, 3), "correlations", List.of(pair("b", "a", 0.6))), Scalars.any());
        double[] theta = {0.4, -1.1};
        double[] values = prior.values(theta);
        double x = (values[0] - 1) / 2;
        double y = values[1] / 3;
        double expected = -(x * x - 1.2 * x * y + y * y) / (2 * 0.64) - Math.log(2 * Math.PI * 2 * 3 * 0.8);
        assertThat(prior.logDensity(theta).orElseThrow()).isCloseTo(expected, within(1e-13));
    }

    @Test
    void refusesCorrelationsThatCannotHold() {
        assertThatThrownBy(() -> correlated(pair("a", "b", 0.9), pair("b", "c", 0.9)))
                .hasMessageContaining("not positive definite");
        assertThatThrownBy(() -> correlated(pair("a", "b", 0.1), pair("b", "a", 0.2)))
                .hasMessageContaining("twice");
        assertThatThrownBy(() -> correlated(pair("a", "f", 0.1))).hasMessageContaining("is fixed");
        assertThatThrownBy(() -> correlated(pair("a", "B", 0.1))).hasMessageContaining("Did you mean \"b\"");
    }

    @Test
    void aTableHasTheSameKeysAsColumns(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("p.csv"), """
                Name;Distribution;median;log sd;value;unit;source
                k;LogNormal;2,5;1;;m/d;a book
                f;fixed;;;7;;
                """);
        Prior prior = create(Map.of("file", file.toString(), "parameters", ALL.subList(0, 1)), Scalars.any());
        assertThat(prior.onto(Scalars.any()).apply(new double[2]))
                .containsExactly(new double[] {2.5, 7, 1}, within(1e-15));
        assertThat(prior.parameters(Scalars.any()).get(0).unit()).isEqualTo("m/d");
        assertThat(context.warnings()).singleElement().asString().contains("\"source\" is not used");

        Files.writeString(file, "name,distribution,mean,sd\na,normal,0,1\nb,normal,0,\n");
        assertThatThrownBy(() -> create(Map.of("file", file.toString()), Scalars.any()))
                .hasMessageContaining("p.csv, line 3: sd is missing");
    }
}
