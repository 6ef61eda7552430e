package dev.tacit.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class ChartTest {
    private static final Rectangle SITE = new Rectangle(500_000, 500_200, 4_200_000, 4_200_100);

    private static Document parse(String svg) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
    }

    private static List<String> labels(Axis axis) {
        axis.settle(0);
        return axis.ticks(5).stream().map(Axis.Tick::text).toList();
    }

    @Test
    void ticksAreRoundAndTellTheirValuesApart() {
        assertThat(labels(new Axis("").range(-0.1, 0.35))).containsExactly("-0.1", "0", "0.1", "0.2", "0.3");
        assertThat(labels(new Axis("").range(4_200_000, 4_200_003)))
                .containsExactly("4200000", "4200001", "4200002", "4200003");
        assertThat(labels(new Axis("").range(1e-5, 3.2e-5)))
                .containsExactly("1e-5", "1.5e-5", "2e-5", "2.5e-5", "3e-5");
        assertThat(labels(new Axis("").log().range(0.5, 2000))).containsExactly("1", "10", "100", "1000");
        assertThat(labels(new Axis("").whole().range(1, 2))).containsExactly("1", "2");
    }

    @Property(seed = "1", tries = 200)
    void anyRangeGetsAFewDistinctTicksWithinIt(
            @ForAll double a, @ForAll double b, @ForAll @IntRange(min = -290, max = 0) int power, @ForAll boolean log) {
        Axis axis = (log ? new Axis("").log() : new Axis("")).include(a * Math.pow(10, power), b * Math.pow(10, power));
        assertThat(labels(axis)).hasSizeBetween(1, 9).doesNotHaveDuplicates();
        axis.ticks(5).forEach(tick -> assertThat(axis.share(tick.value())).isBetween(-0.01, 1.01));
    }

    @Test
    void aLineIsPlacedByItsAxesAndBreaksWhereThereIsNoValue() {
        Axis x = new Axis("").range(0, 4);
        Axis y = new Axis("").log().range(1, 100);
        x.settle(0);
        y.settle(0);
        Markup svg = new Markup();
        Series.line(new double[] {0, 1, 2, 3, 4}, new double[] {1, 10, Double.NaN, 100, 0})
                .draw(svg, new PlotArea(x, y, 200, 100));
        assertThat(svg.toString()).contains("d=\"M0 100L50 50M150 0\"");
    }

    @Test
    void hostileTextStaysText() throws Exception {
        String text = "<script>\"&'";
        Series well =
                Series.points(new double[] {1}, new double[] {1}).named(text).tips(List.of(text + "\u0000\ud800"));
        Document svg =
                parse(new Chart(text, new Axis(text), new Axis(text)).add(well).svg());
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getElementsByTagName("title").item(0).getTextContent()).isEqualTo(text + "  ");
        assertThat(svg.getDocumentElement().getAttribute("aria-label")).isEqualTo(text);
    }

    @Test
    void aMapHasNorthUpAndLeavesMaskedCellsClear() throws Exception {
        Field field = Field.lattice("f", SITE, new double[] {500_050, 500_150}, new double[] {4_200_025, 4_200_075})
                .masked(new boolean[] {true, false, true, true});
        ColourGrid raster = ColourGrid.of(field, new double[] {0, 99, 1, 2});
        Document svg = parse(Chart.map("", SITE, raster, ColourScale.covering("f", Palette.VIRIDIS, List.of(raster)))
                .svg());
        Element image = (Element) svg.getElementsByTagName("image").item(0);
        BufferedImage png = ImageIO.read(new ByteArrayInputStream(
                Base64.getDecoder().decode(image.getAttribute("xlink:href").split(",")[1])));
        assertThat(png.getRGB(0, 0, 2, 2, null, 0, 2)).containsExactly(0xff21918c, 0xfffde725, 0xff440154, 0);
        assertThat(Double.parseDouble(image.getAttribute("width")) / Double.parseDouble(image.getAttribute("height")))
                .isCloseTo(2, within(0.01));
        assertThat(raster.squared().values()).containsExactly(0, 0, Double.NaN, Double.NaN, 1, 1, 2, 2);
    }

    @Test
    void scatteredPointsColourTheCellsNearestToThem() {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = random.doubles(20, SITE.x0(), SITE.x1()).toArray();
        double[] y = random.doubles(20, SITE.y0(), SITE.y1()).toArray();
        ColourGrid raster = ColourGrid.of(
                Field.scattered("f", SITE, x, y),
                IntStream.range(0, 20).asDoubleStream().toArray());
        for (int cell = 0; cell < raster.values().length; cell += 7) {
            double atX = SITE.x0() + (cell % raster.nx() + 0.5) * raster.dx();
            double atY = SITE.y0() + (cell / raster.nx() + 0.5) * raster.dy();
            double[] away = IntStream.range(0, 20)
                    .mapToDouble(i -> Math.hypot(x[i] - atX, y[i] - atY))
                    .toArray();
            assertThat(away[(int) raster.values()[cell]])
                    .isCloseTo(Arrays.stream(away).min().orElseThrow(), within(raster.dx()));
        }
    }

    private static List<String> dates(String from, double days) {
        long start = LocalDate.parse(from).toEpochDay();
        return labels(new Axis("").dates().range((double) start, start + days));
    }

    @Test
    void datesAreTickedAtTheStartsOfYearsMonthsOrHours() {
        assertThat(dates("1968-06-15", 1100)).containsExactly("1969", "1970", "1971");
        assertThat(dates("2023-12-20", 110)).containsExactly("Jan 2024", "Feb 2024", "Mar 2024", "Apr 2024");
        assertThat(dates("2024-02-29", 0.5)).containsExactly("00:00", "03:00", "06:00", "09:00", "12:00");
    }

    @Test
    void theScaleBarIsARoundLengthAtTheMapsScale() {
        Axis x = new Axis("").range(SITE.x0(), SITE.x1());
        Axis y = new Axis("").range(SITE.y0(), SITE.y1());
        x.settle(0);
        y.settle(0);
        Markup svg = new Markup();
        ScaleBar.draw(svg, new PlotArea(x, y, 300, 150), "m", 0, 0);
        assertThat(svg.toString()).contains("width=\"75\"", ">50 m<");
    }

    @Test
    void aNameCannotReverseTheNumbersAfterIt() {
        assertThat(new Markup().text("well\u202e19%\u206726%")).hasToString("well 19% 26%");
    }
}
