package dev.tacit.model.darcy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.model.Model;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosedFormTest {
    private static final String STRIP = """
            domain = [500000, 501000, 4200000, 4200200]
            cells = [50, 7]
            boundary.rest = { flux = 0 }
            """;

    private Site site;

    @BeforeEach
    void open(@TempDir Path folder) {
        site = new Site(folder);
    }

    /** p = sin(pi x) sin(pi y) + x y, K = exp(x + y / 2) and Ky = 3 Kx, with every kind of boundary. */
    @ParameterizedTest
    @ValueSource(strings = {"linear", "bilinear"})
    void convergesAtSecondOrderOnAManufacturedSolution(String element) {
        String keys = """
                anisotropy = 3
                source = "-K * (PX + 1.5 * PY - 4 * pi^2 * sin(pi*x) * sin(pi*y))"
                boundary.left = { head = "P" }
                boundary.bottom = { head = "P" }
                boundary.right = { flux = "K * PX" }
                boundary.top = { head = "P + 3 * K * PY / (2 + x)", conductance = "2 + x" }
                """.replace("PX", "(pi * cos(pi*x) * sin(pi*y) + y)")
                .replace("PY", "(pi * sin(pi*x) * cos(pi*y) + x)")
                .replace("P", "(sin(pi*x) * sin(pi*y) + x*y)")
                .replace("K", "exp(x + y/2)");
        List<double[]> points = new SplittableRandom(1)
                .doubles(400)
                .mapToObj(u -> new double[] {u, 1000 * u % 1})
                .toList();
        String[] readings = points.stream().map(p -> p[0] + "," + p[1]).toArray(String[]::new);
        double[] errors = IntStream.of(16, 32, 64)
                .mapToDouble(cells -> {
                    Model model = site.model(
                            "element = '" + element + "'\ncells = [" + cells + ", " + 3 * cells / 4 + "]\n" + keys,
                            readings);
                    double[] heads = Site.predict(model, (x, y) -> x + y / 2);
                    return Math.sqrt(IntStream.range(0, heads.length)
                            .mapToDouble(n -> Math.pow(heads[n] - manufactured(points.get(n)[0], points.get(n)[1]), 2))
                            .sum());
                })
                .toArray();
        assertThat(errors[0] / errors[1]).isCloseTo(4, within(0.3));
        assertThat(errors[1] / errors[2]).isCloseTo(4, within(0.3));
    }

    private static double manufactured(double x, double y) {
        return Math.sin(Math.PI * x) * Math.sin(Math.PI * y) + x * y;
    }

    /** h = h0 + (h1 - h0) x / L + R x (L - x) / 2T, which the elements give exactly at their nodes. */
    @ParameterizedTest
    @ValueSource(strings = {"linear", "bilinear"})
    void matchesOneDimensionalFlowWithRecharge(String element) {
        Model model = site.model(STRIP + "element = '" + element + "'\n" + """
                thickness = 20
                recharge = 1e-8
                boundary.left = { head = 612 }
                boundary.right = { head = 605 }
                forecasts = [{ name = "west", boundary = "left" }, { name = "east", boundary = "right" }]
                """, "500300,4200000", "500760,4200133");
        double t = 20 * 1e-5;
        DoubleUnaryOperator head = x -> 612 - 7 * x / 1000 + 1e-8 * x * (1000 - x) / (2 * t);
        double[] out = Site.predict(model, (x, y) -> Math.log(1e-5));
        assertThat(Arrays.copyOf(out, 2))
                .containsExactly(new double[] {head.applyAsDouble(300), head.applyAsDouble(760)}, within(1e-9));
        assertThat(Arrays.copyOfRange(out, 2, 4))
                .containsExactly(
                        new double[] {200 * (7 * t / 1000 - 5e-6), 200 * (-7 * t / 1000 - 5e-6)}, within(1e-14));
    }

    @Test
    void layersConductByTheirHarmonicMeanAcrossAndTheirMeanAlong() {
        Model model = site.model("""
                cells = 10
                element = "bilinear"
                boundary = { left = { head = 1 }, right = { head = 0 }, rest = { flux = 0 } }
                forecasts = [{ name = "q", boundary = "left" }]
                """, "0.3,0.45");
        double across = 1 / (0.3 / 100 + 0.7 / 0.5);
        assertThat(Site.predict(model, (x, y) -> Math.log(x < 0.3 ? 100 : 0.5)))
                .containsExactly(new double[] {1 - across * 0.3 / 100, across}, within(1e-11));
        assertThat(Site.predict(model, (x, y) -> Math.log(y < 0.3 ? 100 : 0.5)))
                .containsExactly(new double[] {0.7, 0.3 * 100 + 0.7 * 0.5}, within(1e-11));
    }

    /** The aquifer and the bed are resistances in series. */
    @Test
    void matchesALeakyBoundary() {
        Model model = site.model(STRIP + """
                boundary.left = { head = 10 }
                boundary.right = { head = 4, conductance = 2e-7 }
                forecasts = [{ name = "q", boundary = "right" }]
                """, "501000,4200100");
        double q = 6 / (1000 / 1e-4 + 1 / 2e-7);
        double[] out = Site.predict(model, (x, y) -> Math.log(1e-4));
        assertThat(out[0]).isCloseTo(4 + q / 2e-7, within(1e-10));
        assertThat(out[1]).isCloseTo(-200 * q, within(1e-15));
    }

    /** All the recharge leaves by the river, and the head rises as a parabola away from it. */
    @Test
    void aRiverAloneDrainsTheRecharge() {
        Model model = site.model(STRIP + """
                recharge = 1e-8
                rivers = [{ name = "r", line = [[500400, 4100000], [500400, 4300000]], head = 50, conductance = 1e-5 }]
                """, "500400,4200050", "501000,4200200");
        assertThat(Site.predict(model, (x, y) -> Math.log(1e-3)))
                .containsExactly(new double[] {51, 51 + 1e-8 * 600 * 600 / 2e-3}, within(1e-8));
    }

    /** s = Q ln(R / r) / 2 pi T on a round island. Its steps move the shore by under half a cell in 64. */
    @Test
    void matchesThiemsDrawdown() {
        site.write(
                "shore.csv",
                "x,y\n"
                        + IntStream.range(0, 360)
                                .mapToObj(a -> (5e5 + 500 * Math.cos(Math.toRadians(a))) + ","
                                        + (4e6 + 500 * Math.sin(Math.toRadians(a))))
                                .collect(Collectors.joining("\n")));
        Model model = site.model("""
                cells = 127
                outline = "shore.csv"
                boundary.rest = { head = 30 }
                wells = [{ x = 500000, y = 4000000, rate = -0.002 }]
                """, "500060,4000080,drawdown,", "499750,4000000,drawdown,", "499750,4000000");
        double scale = 0.002 / (2 * Math.PI * 1e-3);
        assertThat(Site.predict(model, (x, y) -> Math.log(1e-3)))
                .containsExactly(
                        new double[] {scale * Math.log(5), scale * Math.log(2), 30 - scale * Math.log(2)},
                        within(scale / 128));
    }

    /** Far from the shore the cone is Thiem's in y / sqrt(ratio), with T the geometric mean. */
    @Test
    void anisotropyStretchesTheCone() {
        Model model = site.model("""
                cells = 80
                domain = [-400, 400, -800, 800]
                anisotropy = 4
                experiments = [{ name = "007", wells = [{ x = 0, y = 0, rate = -1 }] }]
                """, "50,0,drawdown,007", "0,100,drawdown,007", "100,0,drawdown,007");
        double[] s = Site.predict(model, (x, y) -> 0);
        assertThat(s[1]).isCloseTo(s[0], within(1e-12));
        assertThat((s[0] - s[2]) * 2 * Math.PI * 2).isCloseTo(Math.log(2), within(0.01));
    }

    @Test
    void aSlopingBoundaryTakesInItsFluxOverItsTrueLength() {
        Model model = site.model("""
                cells = [60, 80]
                outline = [[0, 0], [300, 0], [0, 400]]
                boundary = { left = { head = 0 }, bottom = { head = 0 }, rest = { flux = 2 } }
                forecasts = [{ name = "slope", boundary = "rest" }]
                """);
        assertThat(Site.predict(model, (x, y) -> 0)[0]).isCloseTo(2 * 500, within(2 * Math.hypot(5, 5)));
    }

    @Test
    void usesReadingsOnTheBoundaryAndTwiceAtOnePlace() {
        Model model = site.model(
                """
                cells = [7, 3]
                domain = [0.1, 0.7, 0.1, 0.3]
                boundary = { left = { head = 2 }, right = { flux = 5 }, rest = { flux = 0 } }
                """, "0.1,0.2", "0.7,0.3", (0.1 + 0.2 + 0.4) + ",0.1", "0.33,0.17", "0.33,0.17", "0.33,0.17,ln K,");
        assertThat(Site.predict(model, (x, y) -> Math.log(2)))
                .containsExactly(new double[] {2, 3.5, 3.5, 2.575, 2.575, Math.log(2)}, within(1e-12));
        assertThat(Site.predict(model, (x, y) -> 3 * x - y)[5]).isCloseTo(0.82, within(1e-12));
    }
}
