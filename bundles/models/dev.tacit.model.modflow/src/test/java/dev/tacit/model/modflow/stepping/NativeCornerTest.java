package dev.tacit.model.modflow.stepping;

import static dev.tacit.model.modflow.StripModel.block;
import static dev.tacit.model.modflow.StripModel.list;
import static dev.tacit.model.modflow.StripModel.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Model;
import dev.tacit.math.Vectors;
import dev.tacit.model.modflow.StripModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the program does what its equations do not say, and what it refuses. The model has two layers of five cells. */
class NativeCornerTest {
    private StripModel strip;

    @BeforeEach
    void write(@TempDir Path folder) {
        strip = new StripModel(folder)
                .with(
                        "DIS6 a.dis",
                        block("DIMENSIONS", "NLAY 2; NROW 1; NCOL 5")
                                + block(
                                        "GRIDDATA",
                                        "DELR; CONSTANT 10; DELC; CONSTANT 10; TOP; CONSTANT 12; BOTM; INTERNAL; 5*6 5*0"))
                .with("NPF6 a.npf", block("GRIDDATA", "ICELLTYPE; CONSTANT 1; K; CONSTANT 2"))
                .with("CHD6 a.chd", list("", "1 1 1 10"))
                .edit("a.ims", "END NONLINEAR", "OUTER_MAXIMUM 200\nEND NONLINEAR")
                .edit("a.ims", "END LINEAR", "LINEAR_ACCELERATION BICGSTAB\nEND LINEAR");
    }

    /** Reach 1 diverts to 3 and to 2, and gives the rest to 4, which flows into 5. */
    private void stream(String settings) {
        String reach = " 10 1 0.01 10.5 1 0.5 0.03 ";
        strip.with(
                "SFR6 a.sfr",
                block("OPTIONS", "TIME_CONVERSION 86400; MAXIMUM_DEPTH_CHANGE 1e-10")
                        + block("DIMENSIONS", "NREACHES 5")
                        + block(
                                "PACKAGEDATA",
                                "1 1 1 2" + reach + "3 1 2; 2 1 1 3" + reach + "1 0 0; 3 1 1 4" + reach
                                        + "1 0 0; 4 1 1 5" + reach + "2 1 0; 5 1 1 5" + reach + "1 1 0")
                        + block("CONNECTIONDATA", "1 -2 -3 -4; 2 1; 3 1; 4 1 -5; 5 4")
                        + block("DIVERSIONS", "1 1 3 UPTO; 1 2 2 FRACTION")
                        + block("PERIOD 1", "1 INFLOW 900; 1 DIVERSION 1 300; 1 DIVERSION 2 0.5; " + settings));
    }

    private Model open(String engine, Map<String, Object> field, String... rows) {
        return strip.open(
                Map.of("engine", engine, "fields", List.of(field)),
                "x,y,layer,package,boundname,kind",
                Stream.concat(Stream.of("45,5,2,,,", ",,,chd-1,,"), Stream.of(rows))
                        .toArray(String[]::new));
    }

    /** The values against the program's, and the tangent against a central difference. */
    private void agree(Map<String, Object> field, String... rows) {
        StripModel.assumeMf6();
        double[] point = {0.1, -0.2, 0.3, 0, -0.1};
        try (Model own = open("native", field, rows);
                Model program = open("mf6", field, rows)) {
            assertThat(own.predict(point)).containsExactly(program.predict(point), within(1e-5));
            double[] ahead = own.predict(Vectors.plus(point, 1e-2, point));
            double[] behind = own.predict(Vectors.plus(point, -1e-2, point));
            assertThat(own.linearize(new double[][] {point}).tangent(new double[][] {point})[0])
                    .containsExactly(
                            IntStream.range(0, ahead.length)
                                    .mapToDouble(k -> (ahead[k] - behind[k]) / 2e-2)
                                    .toArray(),
                            within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "5 STATUS INACTIVE",
                "4 STATUS SIMPLE; 4 STAGE 10.8; 4 EVAPORATION 0.1",
                "4 STATUS SIMPLE",
                "5 STATUS SIMPLE; 5 STAGE 90"
            })
    void streamsDivertInTheOrderOfTheirReachesAndKeepTheirStatus(String settings) {
        stream(settings);
        agree(
                on("conductance"),
                ",,,sfr,,",
                ",,,sfr,2,inflow",
                ",,,sfr,4,outflow",
                ",,,sfr,4,ext-outflow",
                ",,,sfr,4,stage",
                ",,,sfr,5,depth");
    }

    @Test
    void aReachOverADryCellLeaksIntoTheOneBelow() {
        stream("");
        strip.with("IC6 a.ic", block("GRIDDATA", "STRT; INTERNAL; 10 10 5 7*10"));
        agree(on("conductance", "layers", List.of(1)), ",,,sfr,2,");
    }

    @Test
    void aPackageOfHeldCellsOwesNothingToAnother() {
        strip.with("CHD6 b.chd", list("", "1 1 2 9"));
        agree(on("k"), ",,,chd-2,,", "5,5,1,chd-1,,");
    }

    @Test
    void oneSegmentOfEvaporationIgnoresTheShareAtTheSurface() {
        strip.with("EVT6 a.evt", list("SURF_RATE_SPECIFIED", "1 1 5 11 0.01 4 0.5"));
        agree(on("rate"));
    }

    @Test
    void newtonWeightsACellWithAStartingThickness() {
        strip.with(
                        "NPF6 a.npf",
                        block("OPTIONS", "THICKSTRT")
                                + block("GRIDDATA", "ICELLTYPE; INTERNAL; -1 1 -1 7*1; K; CONSTANT 2"))
                .with("WEL6 a.wel", list("", "1 1 5 -5"))
                .edit("a.nam", "BEGIN PACKAGES", block("OPTIONS", "NEWTON") + "BEGIN PACKAGES");
        agree(on("k"));
    }

    /** The lower layer is held below its top. */
    @ParameterizedTest
    @CsvSource({
        "VARIABLECV DEWATERED,10*1",
        "VARIABLECV DEWATERED; PERCHED,10*1",
        "VARIABLECV DEWATERED,5*1 5*0",
        "VARIABLECV,10*1",
        "THICKSTRT,5*1 5*-1"
    })
    void aDrainedCellDoesNotResistTheFlowFromAbove(String options, String types) {
        strip.with(
                        "NPF6 a.npf",
                        block("OPTIONS", options)
                                + block(
                                        "GRIDDATA",
                                        "ICELLTYPE; INTERNAL; " + types + "; K; CONSTANT 2; K33; CONSTANT 0.0002"))
                .with("IC6 a.ic", block("GRIDDATA", "STRT; INTERNAL; 5*10 5*4"))
                .with("CHD6 b.chd", list("", "2 1 3 4"));
        agree(on("k33"), "45,5,1,,,");
    }

    @ParameterizedTest
    @CsvSource({
        "GHB,,1 1 2 5 1,below the convertible cell's bottom",
        "CHD,,1 1 2 5,below the convertible cell's bottom",
        "DRN,AUXILIARY d; AUXDEPTHNAME d,1 1 2 7 1 -2,below the convertible cell's bottom",
        "RIV,,1 1 2 10 1 5,below the convertible cell's bottom",
        "RIV,,1 1 2 9 1 10,stage is below",
        "WEL,AUXILIARY a; AUX b,1 1 2 9 1 10,a second AUX line",
        "WEL,FLOW_REDUCTION_LENGTH; AUTO_FLOW_REDUCE 0,1 1 2 -1,above 0"
    })
    void refusesBoundariesThatTheProgramRefuses(String type, @Nullable String options, String row, String cause) {
        strip.with(type + "6 b.txt", list(Objects.requireNonNullElse(options, ""), row));
        assertThatThrownBy(() -> open("native", on("k")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("b.txt", cause);
    }

    @ParameterizedTest
    @CsvSource({
        "a.sfr,0.03 2 1 0,0.03 2 0.5 0,do not sum to 1",
        "a.sfr,4 1 -5,4 1 5,does not flow into it",
        "a.sfr,10.5 1,6.5 1,bed's bottom",
        "a.sfr,DIVERSION 2 0.5,DIVERSION 2 1.5,FRACTION",
        "a.sfr,INFLOW 900,INFLOW -9,negative INFLOW",
        "a.chd,MAXBOUND 9,MAXBOUND 0,more than MAXBOUND",
        "a.npf,END GRIDDATA,K; CONSTANT 9; END GRIDDATA,K is given twice"
    })
    void refusesWhatItWouldReadOtherwise(String file, String from, String to, String cause) {
        stream("");
        strip.edit(file, from, to.replace("; ", "\n"));
        assertThatThrownBy(() -> open("native", on("k")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file, cause);
    }
}
