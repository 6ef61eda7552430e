package dev.tacit.model.darcy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.testkit.ModelContract;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A site with every kind of boundary, source and output. */
class WholeSiteTest {
    private static final String WELLS =
            "wells = [{ x = 500610, y = 4200333, rate = -2e-4 }, { x = 500005, y = 4200300, rate = -1e-4 }]\n";
    private static final String KEYS = """
            cells = [37, 26]
            outline = [[500000, 4200000], [501000, 4200000], [501000, 4200400], [500700, 4200700], [500000, 4200700]]
            thickness = 12
            anisotropy = 0.4
            recharge = 3e-9
            boundary.left = { head = "620 + (y - 4200000) / 300" }
            boundary.bottom = { head = 618 }
            boundary.right = { head = 611, conductance = "1e-6 * (1 + (y - 4200000) / 400)" }
            boundary.parts = [{ name = "hills", where = "y > 4200400 & x > 500700", flux = 2e-7 }]
            boundary.rest = { flux = 0 }
            rivers = [{ name = "brook", line = [[499000, 4200100], [500500, 4200250], [500900, 4200900]], head = 615, conductance = 5e-7 }]
            experiments = [
              { name = "A", wells = [{ x = 500300, y = 4200500, rate = -5e-4 }, { x = 500400, y = 4200010, rate = 1e-4 }] },
              { name = "B", wells = [{ x = 500800, y = 4200200, rate = -3e-4 }] },
            ]
            """;
    private static final List<String> BOUNDARIES = List.of("left", "bottom", "right", "hills", "rest", "brook");
    private static final String[] READINGS = {
        "500250,4200410",
        "500000,4200100",
        "500850,4200550",
        "500250,4200410,head,A",
        "500250,4200410,drawdown,A",
        "500700,4200150,drawdown,B",
        "500500,4200400,drawdown,",
        "500123,4200456,lnk,"
    };

    private Site site;

    @BeforeEach
    void open(@TempDir Path folder) {
        site = new Site(folder);
    }

    private Model model(String element) {
        String flows = Stream.of("", "A")
                .flatMap(test -> BOUNDARIES.stream()
                        .map(name -> "{ name = '" + name + test + "', boundary = '" + name + "', experiment = '" + test
                                + "' }"))
                .collect(Collectors.joining(", ", "forecasts = [", "]\n"));
        return site.model("element = '" + element + "'\n" + WELLS + flows + KEYS, READINGS);
    }

    private static double[] rough(Inputs inputs, RandomGenerator random) {
        return random.doubles(((Field) inputs).size(), -13, -10).toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "bilinear"})
    void massBalanceClosesOnEveryLevel(String element) {
        Model finest = model(element);
        for (Model model : List.of(finest, finest.atLevel(18), finest.atLevel(5))) {
            double[] out = model.predict(rough(model.inputs(), new SplittableRandom(2)));
            Mesh mesh = ((DarcyModel) model).mesh();
            double sources = 3e-9 * mesh.activeCells().count() * mesh.hx * mesh.hy - 3e-4;
            int first = READINGS.length;
            assertThat(Arrays.stream(out, first, first + 6).sum()).isCloseTo(-sources, within(1e-10 * sources));
            assertThat(Arrays.stream(out, first + 6, first + 12).sum())
                    .isCloseTo(4e-4 - sources, within(1e-10 * sources));
        }
    }

    /** Each output alone, since heads would drown the flows in a sum. */
    @ParameterizedTest
    @ValueSource(strings = {"linear", "bilinear"})
    void everyOutputsAdjointAndTangentMatchDifferencesAndEachOther(String element) {
        Model model = model(element);
        SplittableRandom random = new SplittableRandom(3);
        double[] at = rough(model.inputs(), random);
        double[] v = random.doubles(at.length, -1, 1).toArray();
        double h = 1e-3;
        double[] above = model.predict(
                IntStream.range(0, at.length).mapToDouble(k -> at[k] + h * v[k]).toArray());
        double[] below = model.predict(
                IntStream.range(0, at.length).mapToDouble(k -> at[k] - h * v[k]).toArray());
        try (Linearization linear = model.linearize(new double[][] {at})) {
            double[] tangent = linear.tangent(new double[][] {v})[0];
            for (int n = 0; n < tangent.length; n++) {
                double[] unit = new double[tangent.length];
                unit[n] = 1;
                double[] row = linear.adjoint(new double[][] {unit})[0];
                double norm = Math.sqrt(Arrays.stream(row).map(g -> g * g).sum());
                assertThat(IntStream.range(0, v.length)
                                .mapToDouble(k -> row[k] * v[k])
                                .sum())
                        .isCloseTo(tangent[n], within(1e-11 * norm));
                assertThat((above[n] - below[n]) / (2 * h))
                        .as("output %d", n)
                        .isCloseTo(tangent[n], within(h * h * norm));
            }
        }
    }

    @Test
    void anExperimentIsTheSiteWithItsWellsAdded() {
        DoubleBinaryOperator logK = (x, y) -> -11 + Math.sin(x / 100) * Math.cos(y / 150);
        double[] out = Site.predict(model("linear"), logK);
        String both = WELLS.replace(
                "}]", "}, { x = 500300, y = 4200500, rate = -5e-4 }, { x = 500400, y = 4200010, rate = 1e-4 }]");
        assertThat(Site.predict(site.model(both + KEYS, READINGS[0]), logK)[0]).isCloseTo(out[3], within(1e-10));
        assertThat(out[4]).isCloseTo(out[0] - out[3], within(1e-10)).isPositive();
        double unpumped = Site.predict(site.model(KEYS, "500500,4200400"), logK)[0];
        double pumped = Site.predict(site.model(WELLS + KEYS, "500500,4200400"), logK)[0];
        assertThat(out[6]).isCloseTo(unpumped - pumped, within(1e-10));
    }

    @Test
    void aPointThatOverflowsFailsAlone() {
        Model model = model("linear");
        double[] good = rough(model.inputs(), new SplittableRandom(4));
        for (double wild : new double[] {800, Double.NaN}) {
            double[][] batch = {Site.field(model, (x, y) -> wild), good};
            try (Linearization linear = model.linearize(batch)) {
                for (List<Outcome> outcomes : List.of(model.predictAll(batch), linear.outcomes())) {
                    assertThat(outcomes.get(0)).isInstanceOf(Outcome.Failure.class);
                    assertThat(((Outcome.Values) outcomes.get(1)).values()).isEqualTo(model.predict(good));
                }
            }
        }
    }

    @Test
    void levelsHalveTheGridAndCostTheirShareOfCells() {
        Model square = site.model("source = 1", "0.5,0.5");
        assertThat(square.levels()).containsExactly(16, 32);
        assertThat(site.model("cells = 32\nsource = 1", "0.5,0.5").levels()).containsExactly(8, 16);
        assertThat(square.atLevel(16).cost()).isEqualTo(1.0 / 16);
        assertThat(square.atLevel(128)).isSameAs(square);
        assertThat(model("linear").atLevel(18).cost()).isEqualTo(18.0 * 13 / (37 * 26));
        assertThatThrownBy(() -> square.atLevel(0)).isInstanceOf(IllegalArgumentException.class);
    }

    @Nested
    class Contract extends ModelContract {
        @Override
        protected Model model() {
            return WholeSiteTest.this.model("linear");
        }

        @Override
        protected int observations() {
            return READINGS.length;
        }

        @Override
        protected double[] input(Inputs inputs, RandomGenerator random) {
            return rough(inputs, random);
        }
    }
}
