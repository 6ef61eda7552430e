package dev.tacit.model.modflow.mf6;

import static dev.tacit.model.modflow.StripModel.block;
import static dev.tacit.model.modflow.StripModel.list;
import static dev.tacit.model.modflow.StripModel.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.model.Model;
import dev.tacit.model.modflow.StripModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The flows of packages that the program observes in parts or with another sign, against the water balance. */
class ObservedTermTest {
    private static final Offset<Double> TIGHT = within(1e-7);

    @TempDir
    Path folder;

    private StripModel strip;

    @BeforeEach
    void build() {
        StripModel.assumeMf6();
        strip = new StripModel(folder);
    }

    /** The lake is held at 12, and its bed's conductance is 0.02 * 100 in series with the cell's own 2 * 100 / 0.5. */
    @Test
    void conductanceScalesALakebedWhoseStageCanBeRead() {
        strip.with("WEL6 a.wel", list("", "1 1 5 -1"))
                .with(
                        "LAK6 a.lak",
                        block("OPTIONS", "BOUNDNAMES")
                                + block("DIMENSIONS", "NLAKES 1; NOUTLETS 0")
                                + block("PACKAGEDATA", "1 12 1 pond")
                                + block("CONNECTIONDATA", "1 1 1 1 1 VERTICAL 0.02 0 0 0 0")
                                + block("PERIOD 1", "1 STATUS CONSTANT; 1 STAGE 12"));
        try (Model model = strip.open(
                Map.of("factors", List.of(on("conductance"))),
                "x,y,package,boundname,kind",
                "45,5,,,",
                ",,lak,pond,stage",
                ",,lak,pond,",
                ",,lak,,")) {
            assertThat(model.predict(new double[] {2}))
                    .containsExactly(new double[] {10 - 1 / 4.0 - 1 / 400.0, 12, 1, 1}, within(1e-5));
        }
    }

    /** All that the well injects leaves by the drain, which hands a quarter to the lake. */
    @Test
    void waterForTheMoverCountsInEachFormOfAFlow() {
        strip.with("WEL6 a.wel", list("", "1 1 5 1"))
                .with("DRN6 a.drn drain", list("BOUNDNAMES; MOVER", "1 1 1 9 4 ditch"))
                .with(
                        "LAK6 a.lak lake",
                        block("OPTIONS", "MOVER")
                                + block("DIMENSIONS", "NLAKES 1; NOUTLETS 0")
                                + block("PACKAGEDATA", "1 12 1")
                                + block("CONNECTIONDATA", "1 1 1 1 3 VERTICAL 0 0 0 0 0")
                                + block("PERIOD 1", "1 STATUS CONSTANT; 1 STAGE 12"))
                .with(
                        "MVR6 a.mvr",
                        block("DIMENSIONS", "MAXMVR 1; MAXPACKAGES 2")
                                + block("PACKAGES", "drain; lake")
                                + block("PERIOD 1", "drain 1 lake 1 FACTOR 0.25"));
        assertThat(strip.predict(
                        List.of(on("k")), new double[] {1}, ",,,1,drain,", ",,,1,drain,ditch", "5,5,1,1,drain,"))
                .containsExactly(new double[] {-1, -1, -1}, TIGHT);
    }

    @Test
    void aWellOfSeveralScreensPumpsOutOfTheAquiferByNameOrNumber() {
        strip.with("CHD6 a.chd", list("", "1 1 1 10"))
                .with(
                        "MAW6 a.maw",
                        block("OPTIONS", "BOUNDNAMES")
                                + block("DIMENSIONS", "NMAWWELLS 1")
                                + block("PACKAGEDATA", "1 0.1 0 10 SPECIFIED 2 deep")
                                + block("CONNECTIONDATA", "1 1 1 1 4 1 0 5 0; 1 2 1 1 5 1 0 5 0")
                                + block("PERIOD 1", "1 RATE -1"));
        assertThat(strip.predict(List.of(on("rate")), new double[] {2}, ",,,1,maw,", ",,,1,maw,deep", ",,,1,maw,1"))
                .containsExactly(new double[] {-2, -2, -2}, within(1e-6));
    }

    /** In a steady state all that infiltrates arrives: 0.01 on an area of 100. */
    @Test
    void theUnsaturatedZoneGivesItsRechargeByNumber() {
        strip.edit("a.dis", "TOP\nCONSTANT 1", "TOP\nCONSTANT 20")
                .edit("a.npf", "CONSTANT 0", "CONSTANT 1")
                .edit("a.ims", "END LINEAR", "LINEAR_ACCELERATION BICGSTAB\nEND LINEAR")
                .edit("a.ims", "END NONLINEAR", "OUTER_MAXIMUM 100\nEND NONLINEAR")
                .with("CHD6 a.chd", list("", "1 1 1 10"))
                .with(
                        "STO6 a.sto",
                        block("GRIDDATA", "ICONVERT; CONSTANT 1; SS; CONSTANT 0; SY; CONSTANT 0.2")
                                + block("PERIOD 1", "STEADY-STATE"))
                .with(
                        "UZF6 a.uzf",
                        block("OPTIONS", "")
                                + block("DIMENSIONS", "NUZFCELLS 1; NTRAILWAVES 7; NWAVESETS 40")
                                + block("PACKAGEDATA", "1 1 1 5 1 0 0.1 1 0.1 0.3 0.15 4")
                                + block("PERIOD 1", "1 0.01 0 0 0 0 0 0"));
        assertThat(strip.predict(List.of(on("k")), new double[] {1}, ",,,1,uzf,", ",,,1,uzf,1"))
                .containsExactly(new double[] {1, 1}, within(1e-6));
    }
}
