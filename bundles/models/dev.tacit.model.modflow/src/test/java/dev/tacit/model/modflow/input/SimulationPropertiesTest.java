package dev.tacit.model.modflow.input;

import static dev.tacit.model.modflow.StripModel.block;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.api.InputException;
import dev.tacit.files.FileTrees;
import dev.tacit.model.modflow.StripModel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;

class SimulationPropertiesTest {
    private Path folder;

    @BeforeTry
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("modflow");
    }

    @AfterTry
    void removeFolder() {
        FileTrees.deleteQuietly(folder);
    }

    @Property(tries = 60, seed = "1")
    void anArrayIsTheSameHoweverItIsSpelt(@ForAll long seed) {
        Random random = new Random(seed);
        double[] values = new double[5];
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < values.length; ) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
            int times = 1 + random.nextInt(values.length - i);
            Arrays.fill(values, i, i + times, value);
            i += times;
            text.append(times > 1 ? times + "*" : "")
                    .append(String.format(Locale.ROOT, "%.17e", value)
                            .replace("e", List.of("e", "E", "d", "D", "").get(random.nextInt(5))))
                    .append(List.of(" ", ",", "\t", " , ", "\r\n", "\n\n", "\n# note\n", "\n // note\n")
                            .get(random.nextInt(8)));
        }
        StripModel strip = new StripModel(folder);
        strip.write(
                "k.txt",
                text.toString().getBytes(random.nextBoolean() ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
        strip.with(
                "NPF6 a.npf",
                block("griddata", "k; " + (random.nextBoolean() ? "Internal; " + text : "open/close 'K.TXT'")));
        FlowModel model = FlowSimulationTest.readAll(strip);
        assertThat(model.gridData(model.require("NPF"), "K").values()).containsExactly(values);
    }

    @Property(tries = 120, seed = "2")
    void aDamagedFileIsReadOrRefusedByName(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StripModel strip = new StripModel(folder).pumped();
        String file = List.of("mfsim.nam", "a.nam", "a.tdis", "a.dis", "a.npf", "a.wel")
                .get(random.nextInt(6));
        String[] words = Files.readString(strip.nameFile().resolveSibling(file)).split("(?<=\\s)");
        List<String> junk = List.of(
                "",
                "\n",
                "-1 ",
                "0 ",
                "1e999 ",
                "2147483648 ",
                "NaN ",
                "'",
                "'' ",
                "END ",
                "BEGIN ",
                "OPEN/CLOSE a.npf\n",
                "LAYERED ",
                "0*1 ",
                ". ",
                "\0",
                "# ");
        words[random.nextInt(words.length)] = junk.get(random.nextInt(junk.size()));
        strip.write(file, String.join("", words));
        Throwable thrown = catchThrowable(() -> FlowSimulationTest.readAll(strip));
        if (thrown != null) {
            assertThat(thrown).isInstanceOf(InputException.class).hasMessageStartingWith(folder.toString());
        }
    }

    /** The point is turned and moved here as a complex number. */
    @Property(tries = 60, seed = "3")
    void aPointIsFoundInItsCellAtAnyRotation(@ForAll long seed) {
        Random random = new Random(seed);
        double angle = 360 * random.nextDouble() - 180;
        double east = 1e6 * random.nextDouble();
        StripModel strip = new StripModel(folder)
                .edit("a.dis", "NROW 1", "NROW 3")
                .edit(
                        "a.dis",
                        "BEGIN DIMENSIONS",
                        block("OPTIONS", "XORIGIN " + east + "; YORIGIN 5e6; ANGROT " + angle) + "BEGIN DIMENSIONS");
        double x = 50 * random.nextDouble();
        double y = 30 * random.nextDouble();
        double turned = Math.atan2(y, x) + Math.toRadians(angle);
        assertThat(FlowSimulationTest.readAll(strip)
                        .grid()
                        .columnsAt(
                                east + Math.hypot(x, y) * Math.cos(turned), 5e6 + Math.hypot(x, y) * Math.sin(turned)))
                .containsExactly(5 * (2 - (int) (y / 10)) + (int) (x / 10));
    }
}
