package dev.tacit.model.modflow;

import static dev.tacit.model.modflow.StripModel.block;
import static dev.tacit.model.modflow.StripModel.list;
import static dev.tacit.model.modflow.StripModel.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.model.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineChoiceTest {
    private StripModel strip;

    @BeforeEach
    void write(@TempDir Path folder) {
        strip = new StripModel(folder).pumped();
    }

    private Model open(String engine, String program) {
        return strip.open(Map.of("engine", engine, "mf6", program, "factors", List.of(on("k"))), "x,y", "45,5");
    }

    /** Four links of conductance 2 k carry a flow of 1, so the last head is 10 - 2 / k. */
    @Test
    void autoNeedsNoProgramAndSaysThatItComparedNothing() {
        Model model = open("auto", "no-such-program");
        assertThat(model.predict(new double[] {4})[0]).isCloseTo(9.5, within(1e-9));
        assertThat(model.linearize(new double[][] {{4}}).adjoint(new double[][] {{1}})[0][0])
                .isCloseTo(0.125, within(1e-9));
        assertThat(strip.context().notes()).singleElement().asString().contains("native", "not compared");
    }

    @Test
    void nativeSaysWhichKeysAreTheProgramsAndStopsAtAnInterrupt() {
        Model model = strip.open(Map.of("engine", "native", "timeout", 5, "factors", List.of(on("k"))), "x,y", "45,5");

        assertThat(strip.context().notes()).singleElement().asString().contains("model.timeout is for mf6");
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> model.predict(new double[] {4})).isInstanceOf(StopException.class);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void autoTakesTheNativeEngineWhereItAgrees() {
        StripModel.assumeMf6();
        Model model = open("auto", "mf6");
        assertThat(model.abilities()).contains(Model.Ability.ADJOINT);
        assertThat(model.settledKeys()).containsEntry("engine", "native");
        assertThat(model.ownChecks().get("engines")).contains("agrees with mf6 at 3 of 3");
    }

    @Test
    void autoTakesTheProgramAndCheckFailsWhereACellDries() {
        StripModel.assumeMf6();
        strip.with("NPF6 a.npf", block("GRIDDATA", "ICELLTYPE; INTERNAL; 1 0 0 0 0; K; CONSTANT 2"))
                .with("CHD6 a.chd", list("", "1 1 3 10"))
                .with("WEL6 a.wel", list("", "1 1 1 -100"));
        try (Model model = open("auto", "mf6")) {
            assertThat(model.abilities()).isEmpty();
            assertThat(model.settledKeys()).containsEntry("engine", "mf6");
        }
        assertThat(strip.context().notes()).singleElement().asString().contains("mf6 solves", "row 1, column 1 dry");
        assertThatThrownBy(open("native", "mf6")::ownChecks).hasMessageContaining("dry");
    }

    @Test
    void autoSaysWhatItLeavesToTheProgram() {
        StripModel.assumeMf6();
        strip.edit("a.npf", "BEGIN GRIDDATA", block("OPTIONS", "XT3D") + "BEGIN GRIDDATA");
        try (Model model = open("auto", "mf6")) {
            assertThat(model.abilities()).isEmpty();
        }
        assertThat(strip.context().notes()).singleElement().asString().contains("mf6 solves", "XT3D", "a.npf, line 2");
    }

    @ParameterizedTest
    @CsvSource({
        "a.npf,BEGIN GRIDDATA,BEGIN OPTIONS; REWET; END OPTIONS,REWET",
        "a.npf,BEGIN GRIDDATA,BEGIN OPTIONS; VARIABLECV DEWATERD; END OPTIONS,DEWATERD",
        "a.npf,END GRIDDATA,ANGLE2; CONSTANT 3,ANGLE2",
        "a.dis,END GRIDDATA,SLOPE; CONSTANT 3,SLOPE",
        "a.wel,END OPTIONS,READARRAYGRID,READARRAYGRID",
        "a.wel,BEGIN DIMENSIONS,BEGIN EXTRA; END EXTRA,EXTRA",
        "a.chd,END OPTIONS,DEV_NO_NEWTON,DEV_NO_NEWTON",
        "a.nam,END PACKAGES,GNC6 a.ic,GNC",
        "a.nam,END PACKAGES,IC6 a.ic,several IC",
        "a.tdis,END OPTIONS,ATS6 FILEIN a.ic,ATS6",
        "mfsim.nam,END MODELS,GWT6 a.nam salt,several models"
    })
    void nativeRefusesByName(String file, String before, String lines, String name) {
        strip.edit(file, before, lines.replace("; ", "\n") + "\n" + before);
        assertThatThrownBy(() -> open("native", "mf6"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("does not implement", name, file + ", line");
    }
}
