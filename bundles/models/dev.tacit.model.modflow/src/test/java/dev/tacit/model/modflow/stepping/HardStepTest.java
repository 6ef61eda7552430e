package dev.tacit.model.modflow.stepping;

import static dev.tacit.model.modflow.StripModel.block;
import static dev.tacit.model.modflow.StripModel.list;
import static dev.tacit.model.modflow.StripModel.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tacit.model.modflow.StripModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rain on a rough strip of 10 by 10 cells drains to its first, so each face carries the rain on all cells beyond it. */
class HardStepTest {
    private static final int CELLS = 40;
    private static final double TOP = 100;
    private static final double RAIN = 0.01;

    private static String array(String name, double[] values) {
        return name + "; INTERNAL; "
                + DoubleStream.of(values).mapToObj(String::valueOf).collect(Collectors.joining(" ")) + "; ";
    }

    /** With NEWTON the strip starts dry, and its water falls over steps. Without, it starts nearly dry. */
    @ParameterizedTest
    @CsvSource({"true,1", "true,2", "true,3", "true,4", "false,1", "false,2", "false,3", "false,4"})
    void eachFaceCarriesTheRainFromAFarStart(boolean newton, int seed, @TempDir Path folder) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] bottoms = random.doubles(CELLS, 0, newton ? 30 : 1).toArray();
        double[] k = random.doubles(CELLS, 0, 5).map(Math::exp).toArray();
        double[] start = DoubleStream.of(bottoms)
                .map(bottom -> bottom + (newton ? -5 : 0.01))
                .toArray();
        StripModel strip = new StripModel(folder)
                .with(
                        "DIS6 a.dis",
                        block("DIMENSIONS", "NLAY 1; NROW 1; NCOL " + CELLS)
                                + block(
                                        "GRIDDATA",
                                        "DELR; CONSTANT 10; DELC; CONSTANT 10; TOP; CONSTANT " + TOP + "; "
                                                + array("BOTM", bottoms)))
                .with("IC6 a.ic", block("GRIDDATA", array("STRT", start)))
                .with("NPF6 a.npf", block("GRIDDATA", "ICELLTYPE; CONSTANT 1; " + array("K", k)))
                .with("CHD6 a.chd", list("", "1 1 1 " + (bottoms[0] + 3)))
                .with("RCH6 a.rch", block("OPTIONS", "READASARRAYS") + block("PERIOD 1", "RECHARGE; CONSTANT " + RAIN))
                .edit("a.nam", "BEGIN PACKAGES", block("OPTIONS", newton ? "NEWTON" : "") + "BEGIN PACKAGES");
        String[] rows =
                IntStream.range(0, CELLS).mapToObj(cell -> 10 * cell + 5 + ",5").toArray(String[]::new);

        double[] heads = strip.open(Map.of("engine", "native", "factors", List.of(on("k"))), "x,y", rows)
                .predict(new double[] {1});

        for (int up = 1; up < CELLS; up++) {
            double near = k[up - 1] * ((newton ? TOP : heads[up - 1]) - bottoms[up - 1]);
            double far = k[up] * ((newton ? TOP : heads[up]) - bottoms[up]);
            // NEWTON rounds the corner at the bottom over a millionth of the thickness.
            double saturation = newton ? (heads[up] - bottoms[up]) / (TOP - bottoms[up]) - 0.5e-6 : 1;
            assertThat(2 * near * far / (near + far) * saturation * (heads[up] - heads[up - 1]))
                    .isCloseTo(100 * RAIN * (CELLS - up), withinPercentage(0.01));
        }
    }
}
