package dev.tacit.model.modflow.mf6;

import static dev.tacit.model.modflow.StripModel.block;
import static dev.tacit.model.modflow.StripModel.list;
import static dev.tacit.model.modflow.StripModel.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Model;
import dev.tacit.model.external.RunFailure;
import dev.tacit.model.modflow.StripModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real program, against Darcy's law. Between neighbours of the strip the conductance is K. */
class Mf6EngineTest {
    private static final Offset<Double> TIGHT = within(1e-7);
    private static final String LAST = "45,5,1,1,,";

    @TempDir
    Path folder;

    private StripModel strip;

    @BeforeEach
    void build() {
        StripModel.assumeMf6();
        strip = new StripModel(folder);
    }

    @Test
    void aFactorAndAFieldMultiplyConductivityCellByCell() {
        double[] input = {3, 0.1, -0.4, 0, 0.7, 0.2};
        double[] k = IntStream.range(1, 6)
                .mapToDouble(i -> 2 * 3 * Math.exp(input[i]))
                .toArray();
        double drop = IntStream.range(0, 4)
                .mapToDouble(i -> 0.5 / k[i] + 0.5 / k[i + 1])
                .sum();
        try (Model model = strip.pumped()
                .open(Map.of("factors", List.of(on("k")), "fields", List.of(on("k", "name", "f"))), "x,y", "45,5")) {
            assertThat(model.predict(input)[0]).isCloseTo(10 - drop, TIGHT);
            assertThat(model.predict(new double[] {1, 0, 0, 0, 0, 0})[0]).isCloseTo(8, TIGHT);
        }
    }

    /** The vertical conductance between two cells is 100 K33. */
    @ParameterizedTest
    @CsvSource({"'','',30", "'','; K33; CONSTANT 0.1',0.5", "K33OVERK,'; K33; CONSTANT 0.1',3"})
    void k33FollowsKUnlessTheFileGivesItsOwn(String option, String array, double k33) {
        strip.edit("a.dis", "NLAY 1", "NLAY 2")
                .edit("a.dis", "NCOL 5", "NCOL 1")
                .edit("a.dis", "BOTM\nCONSTANT 0", "BOTM\nINTERNAL\n0 -1")
                .with(
                        "NPF6 a.npf",
                        block("OPTIONS", option) + block("GRIDDATA", "ICELLTYPE; CONSTANT 0; K; CONSTANT 2" + array))
                .with("CHD6 a.chd", list("", "1 1 1 10"))
                .with("WEL6 a.wel", list("", "2 1 1 -1"));
        assertThat(strip.predict(List.of(on("k"), on("k33")), new double[] {3, 5}, "5,5,2,1,,")[0])
                .isCloseTo(10 - 1 / (100 * k33), TIGHT);
    }

    @Test
    void kAlsoScalesK22AndWhatChangesItInTime() {
        strip.time("", "1 1 1; 1 1 1")
                .edit("a.dis", "NROW 1\nNCOL 5", "NROW 2\nNCOL 1")
                .with(
                        "NPF6 a.npf",
                        block("OPTIONS", "TVK6 FILEIN a.tvk")
                                + block("GRIDDATA", "ICELLTYPE; CONSTANT 0; K; CONSTANT 2; K22; CONSTANT 4"))
                .with("CHD6 a.chd", list("", "1 1 1 10"))
                .with("WEL6 a.wel", list("", "1 2 1 -1"))
                .write("a.tvk", block("OPTIONS", "") + block("PERIOD 2", "1 1 1 K22 1; 1 2 1 K22 1"));
        assertThat(strip.predict(List.of(on("k")), new double[] {5}, "5,5,1,1,,", "5,5,1,2,,"))
                .containsExactly(new double[] {10 - 1 / 20.0, 10 - 1 / 5.0}, TIGHT);
    }

    @ParameterizedTest
    @CsvSource({"GHB,1 1 1 10 4,-1", "RIV,1 1 1 10 4 0,-1", "DRN,1 1 1 10 4,1"})
    void conductanceScalesItsPackage(String type, String row, double rate) {
        strip.with(type + "6 a.bnd edge", list("", row))
                .with("WEL6 a.wel", list("", "1 1 5 " + rate))
                .edit("a.ic", "10", "11");
        assertThat(strip.predict(
                        List.of(on("conductance", "package", "Edge")),
                        new double[] {0.5},
                        LAST,
                        ",,,1,edge,",
                        "5,5,1,1," + type + ","))
                .containsExactly(new double[] {10 + rate * (2 + 0.5), -rate, -rate}, TIGHT);
    }

    @Test
    void conductanceScalesABarrierAndAStreambed() {
        strip.with("WEL6 a.wel", list("", "1 1 5 -1"))
                .with("HFB6 a.hfb", block("DIMENSIONS", "MAXHFB 1") + block("PERIOD 1", "1 1 2 1 1 3 0.1"))
                .with(
                        "SFR6 a.sfr",
                        block("OPTIONS", "")
                                + block("DIMENSIONS", "NREACHES 1")
                                + block("PACKAGEDATA", "1 1 1 1 10 2 0.01 9 1 0.2 0.03 0 1 0")
                                + block("CONNECTIONDATA", "1")
                                + block("PERIOD 1", "1 STATUS SIMPLE; 1 STAGE 12; 1 INFLOW 100"));
        List<?> factors = List.of(on("conductance", "package", "hfb"), on("conductance", "package", "sfr"));
        // The barrier's conductance is 0.1 * 10, and the bed's is 10 * 2 * 0.2.
        assertThat(strip.predict(factors, new double[] {4, 0.5}, LAST, ",,,1,sfr,1"))
                .containsExactly(new double[] {12 - 2 - 0.25 - 0.5, 1}, within(1e-5));
    }

    @Test
    void ratesScaleWhetherNumbersOrTimeSeriesGiveThem() {
        strip.time("", "1 1 1; 1 1 1; 1 1 1")
                .with("CHD6 a.chd", list("", "1 1 1 10"))
                .with(
                        "WEL6 a.wel plain",
                        list("BOUNDNAMES", "1 1 5 -1 'old well'; 1 1 4 -2 new", "", "1 1 5 -4 'old well'"))
                .with("WEL6 b.wel", list("AUX c; BOUNDNAMES; TS6 FILEIN a.ts", "1 1 5 q 9 one; 1 1 4 -2 9 two"))
                .with("WEL6 c.wel own", list("AUXILIARY m; AUXMULTNAME m; TS6 FILEIN a.ts", "1 1 5 q 2; 1 1 4 -1 q"))
                .write(
                        "a.ts",
                        block("ATTRIBUTES", "NAME q; METHOD stepwise") + block("TIMESERIES", "0 -1; 2 -3; 3 -3"));
        List<?> factors =
                List.of(on("rate", "package", "plain"), on("rate", "package", "wel-2"), on("rate", "package", "own"));
        double[] flows = strip.predict(
                factors,
                new double[] {2, 3, 5},
                ",,,0.5,plain,",
                ",,,2,plain,old well",
                ",,,2.1,plain,Old Well",
                ",,,3,wel-2,",
                ",,,1,wel-2,one",
                ",,,3,own,");
        assertThat(flows).containsExactly(new double[] {-6, 0, -8, -15, -3, -15}, TIGHT);
    }

    /** The four cells that are not held have an area of 400. */
    @Test
    void rechargeScalesInEachOfItsFormsAndCarriesOn() {
        strip.time("", "1 1 1; 1 1 1; 1 1 1")
                .with("CHD6 a.chd", list("", "1 1 1 10"))
                .with(
                        "RCH6 a.rch a",
                        block("OPTIONS", "READASARRAYS")
                                + block("PERIOD 1", "RECHARGE; CONSTANT 0.01")
                                + block("PERIOD 2", ""))
                .with(
                        "RCH6 b.rch b",
                        block("OPTIONS", "READASARRAYS; TAS6 FILEIN a.tas")
                                + block("PERIOD 1", "RECHARGE TIMEARRAYSERIES r"))
                .with(
                        "RCH6 c.rch c",
                        block("OPTIONS", "READASARRAYS; AUXILIARY m; AUXMULTNAME m")
                                + block("PERIOD 1", "RECHARGE; INTERNAL FACTOR 0.01; 5*1; m; CONSTANT 2"))
                .with("RCH6 d.rch d", list("", "1 1 3 0.01"))
                .write(
                        "a.tas",
                        block("ATTRIBUTES", "NAME r; METHOD stepwise")
                                + block("TIME 0", "CONSTANT 0.01")
                                + block("TIME 2", "CONSTANT 0.02")
                                + block("TIME 3", "CONSTANT 0.02"));
        assertThat(strip.predict(
                        List.of(on("recharge")),
                        new double[] {3},
                        ",,,1,a,",
                        ",,,3,a,",
                        ",,,1,b,",
                        ",,,3,b,",
                        ",,,3,c,",
                        ",,,3,d,"))
                .containsExactly(new double[] {12, 12, 12, 24, 24, 3}, TIGHT);
    }

    /** One closed cell of area 100 loses 1 a day, so its head falls in a straight line. */
    @ParameterizedTest
    @CsvSource({"ss,0,SS; CONSTANT 0.01,0.2", "sy,1,SS; CONSTANT 0; SY; CONSTANT 0.1,0.1"})
    void storageSetsTheFallOfAHeadBetweenSteps(String property, int convertible, String arrays, double storage) {
        strip.time("", "10 3 1.5")
                .edit("a.dis", "NCOL 5", "NCOL 1")
                .edit("a.dis", "TOP\nCONSTANT 1", "TOP\nCONSTANT 20")
                .with("STO6 a.sto", block("GRIDDATA", "ICONVERT; CONSTANT " + convertible + "; " + arrays))
                .with("WEL6 a.wel", list("", "1 1 1 -1"));
        double fall = 1 / (100 * storage * 2);
        assertThat(strip.predict(
                        List.of(on(property)), new double[] {2}, "5,5,1,0,,", "5,5,1,0.7,,", "5,5,1,6,,", "5,5,1,10,,"))
                .containsExactly(new double[] {10, 10 - 0.7 * fall, 10 - 6 * fall, 10 - 10 * fall}, TIGHT);
    }

    @Test
    void aRotatedVertexGridTakesMapCoordinates() {
        strip.with(
                        "DISV6 a.dis",
                        block("OPTIONS", "XORIGIN 500; YORIGIN 700; ANGROT 90")
                                + block("DIMENSIONS", "NLAY 1; NCPL 2; NVERT 6")
                                + block("GRIDDATA", "TOP; CONSTANT 1; BOTM; CONSTANT 0")
                                + block("VERTICES", "1 0 10; 2 10 10; 3 20 10; 4 0 0; 5 10 0; 6 20 0")
                                + block("CELL2D", "1 5 5 4 1 2 5 4; 2 15 5 5 2 3 6 5 2"))
                .with("CHD6 a.chd", list("", "1 1 10"))
                .with("WEL6 a.wel", list("", "1 2 -1"));
        assertThat(strip.predict(
                        List.of(on("k")), new double[] {2}, "491,702,1,1,,", "499,719,1,1,,", "499,719,1,1,wel,"))
                .containsExactly(new double[] {10, 9.75, -1}, TIGHT);
    }

    @Test
    void aDryCellFailsItsPointThoughTheProgramEndsWell() {
        strip.pumped().edit("a.npf", "CONSTANT 0", "CONSTANT 1");
        assertThatThrownBy(() -> strip.predict(List.of(on("k")), new double[] {0.01}, LAST))
                .isInstanceOf(RunFailure.class)
                .hasMessage("the program left the cell of reading 1 dry (layer 1, row 1, column 5)");
        List<?> forecasts = List.of(Map.of("name", "f", "x", 45, "y", 5));
        try (Model model = strip.open(Map.of("factors", List.of(on("k")), "forecasts", forecasts), "x,y", "5,5")) {
            assertThatThrownBy(() -> model.predict(new double[] {0.01})).hasMessageContaining("a deeper layer");
        }
    }

    @Test
    void aRunThatDoesNotConvergeFailsDespiteContinue() {
        strip.pumped()
                .edit("mfsim.nam", "BEGIN OPTIONS", "BEGIN OPTIONS\nCONTINUE")
                .edit("a.ims", "END NONLINEAR", "OUTER_MAXIMUM 1\nEND NONLINEAR");
        assertThatThrownBy(() -> strip.predict(List.of(on("k")), new double[] {1}, LAST))
                .isInstanceOf(RunFailure.class)
                .hasMessageContaining("did not converge");
    }

    @Test
    void whatTheProgramRefusesIsThePointsFaultOrElseHasItsLine() {
        strip.pumped();
        assertThatThrownBy(() -> strip.predict(List.of(on("k")), new double[] {0}, LAST))
                .isInstanceOf(RunFailure.class);
        strip.edit("a.wel", "BEGIN OPTIONS", "BEGIN OPTIONS\nSAVE_FLAWS");
        assertThatThrownBy(() -> strip.predict(List.of(on("k")), new double[] {2}, LAST))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.wel, line 2", "SAVE_FLAWS");
        strip.pumped().edit("a.ic", "CONSTANT 10", "OPEN/CLOSE start.txt").write("start.txt", "10 10 ten 10 10");
        assertThatThrownBy(() -> strip.predict(List.of(on("k")), new double[] {1}, LAST))
                .hasMessageContaining("start.txt: mf6 refuses");
    }

    @Test
    void aLooseToleranceGetsAWarningAndAKey() {
        strip.pumped().write("a.ims", block("NONLINEAR", "OUTER_HCLOSE 0.01; OUTER_MAXIMUM 1"));
        try (Model model =
                strip.open(Map.of("factors", List.of(on("k")), "head_tolerance", 1e-9), "x,y,sd", "45,5,0.1")) {
            assertThat(model.predict(new double[] {2})[0]).isCloseTo(9, TIGHT);
        }
        assertThat(strip.context().warnings()).isEmpty();
        strip.open(Map.of("factors", List.of(on("k"))), "x,y,sd", "45,5,0.1").close();
        assertThat(strip.context().warnings())
                .singleElement()
                .asString()
                .contains("a.ims, line 2", "0.01", "head_tolerance");
    }

    @Test
    void aModelFromWindowsRunsAndNothingIsWrittenBesideIt() throws IOException {
        strip.write("../data/K values.txt", "2 2 2\r\n2 2");
        strip.pumped()
                .edit("a.npf", "CONSTANT 2", "open/close '..\\DATA\\k values.txt' factor 2")
                .edit(
                        "a.nam",
                        "BEGIN PACKAGES",
                        block("OPTIONS", "LIST " + folder.resolve("flow.lst")) + "BEGIN PACKAGES")
                .edit(
                        "a.ims",
                        "BEGIN NONLINEAR",
                        "\uFEFF" + block("OPTIONS", "CSV_OUTER_OUTPUT FILEOUT " + folder.resolve("outer.csv"))
                                + "BEGIN NONLINEAR");
        List<Path> before = tree();
        assertThat(strip.predict(List.of(on("rate")), new double[] {2}, LAST)[0])
                .isCloseTo(8, TIGHT);
        assertThat(tree()).isEqualTo(before);
    }

    private List<Path> tree() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(path -> !path.startsWith(folder.resolve("scratch")))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void packagesWithNoNameAreNumberedAsTheProgramDoes() {
        strip.with("CHD6 a.chd", list("", "1 1 1 10"))
                .with("RCH6 a.rch", block("OPTIONS", "READASARRAYS") + block("PERIOD 1", "RECHARGE; CONSTANT 0.01"))
                .with("RCH6 b.rch", list("", "1 1 3 0.01"));
        assertThat(strip.predict(
                        List.of(on("rate", "package", "rch-2")), new double[] {3}, ",,,1,rch-1,", ",,,1,rch-2,"))
                .containsExactly(new double[] {4, 3}, TIGHT);
    }

    /** The two rows are joined by their first cells alone, whose conductance is the harmonic mean of 1 and K. */
    @ParameterizedTest
    @CsvSource({"K,3", "K LAYERED,4"})
    void anArrayOfOneLayerIsAStreamUnlessItIsLayered(String name, double k) {
        strip.edit("a.dis", "NROW 1\nNCOL 5", "NROW 2\nNCOL 2")
                .edit("a.dis", "END GRIDDATA", "IDOMAIN\nINTERNAL\n1 0 1\n0\nEND GRIDDATA")
                .with("NPF6 a.npf", block("GRIDDATA", "ICELLTYPE; CONSTANT 0; " + name + "; INTERNAL; 1 2 3; 4 5 6"))
                .with("CHD6 a.chd", list("", "1 1 1 10"))
                .with("WEL6 a.wel", list("", "1 2 1 -1"));
        assertThat(strip.predict(List.of(on("k")), new double[] {1}, "5,5,1,1,,")[0])
                .isCloseTo(10 - 0.5 - 0.5 / k, TIGHT);
    }

    @Test
    void aSteadyPeriodHasItsOwnHeadThroughout() {
        strip.pumped().time("", "1 1 1; 10 1 1").with("WEL6 a.wel", list("", "1 1 5 -1", "1 1 5 -2"));
        assertThat(strip.predict(List.of(on("k")), new double[] {1}, LAST, "45,5,1,1.5,,", "45,5,1,11,,"))
                .containsExactly(new double[] {8, 6, 6}, TIGHT);
    }

    /** A second strip with the same files holds the first one's end, through a conductance of 2. */
    @Test
    void aFileThatOthersShareChangesForItsOwnPackageAlone() {
        strip.with("WEL6 a.wel", list("", "1 1 5 -1"))
                .edit("a.nam", "WEL6 a.wel", "WEL6 a.wel one\nWEL6 a.wel two")
                .edit("mfsim.nam", "GWF6 a.nam flow", "GWF6 a.nam flow\nGWF6 b.nam other")
                .edit("mfsim.nam", "a.ims flow", "a.ims flow other")
                .edit("mfsim.nam", "END EXCHANGES", "GWF6-GWF6 a.exg other flow\nEND EXCHANGES");
        strip.write("b.nam", block("PACKAGES", "DIS6 a.dis; IC6 a.ic; NPF6 a.npf; CHD6 a.chd"));
        strip.write("a.chd", list("", "1 1 1 10"));
        strip.write("a.exg", block("DIMENSIONS", "NEXG 1") + block("EXCHANGEDATA", "1 1 5 1 1 1 1 5 5 10"));
        try (Model model = strip.open(
                Map.of("flow_model", "flow", "factors", List.of(on("k"), on("rate", "package", "one"))),
                "x,y,package",
                "5,5,",
                "45,5,one",
                "45,5,two")) {
            assertThat(model.predict(new double[] {4, 3}))
                    .containsExactly(new double[] {10 - 4 * (4.5 / 2 + 0.5 / 8), -3, -1}, TIGHT);
        }
    }
}
