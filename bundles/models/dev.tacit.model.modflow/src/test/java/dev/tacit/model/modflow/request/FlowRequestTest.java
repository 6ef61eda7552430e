package dev.tacit.model.modflow.request;

import static dev.tacit.model.modflow.StripModel.block;
import static dev.tacit.model.modflow.StripModel.list;
import static dev.tacit.model.modflow.StripModel.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.JointInputs;
import dev.tacit.model.modflow.StripModel;
import dev.tacit.testkit.MemoryTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Needs no mf6. */
class FlowRequestTest {
    private static final Map<String, Object> K = Map.of("factors", List.of(on("k")));

    @TempDir
    Path folder;

    private StripModel strip;

    @BeforeEach
    void build() {
        strip = new StripModel(folder)
                .pumped()
                .time("TIME_UNITS hours; START_DATE_TIME 2024-02-28T12:00:00+01:00", "24 1 1; 76 2 1")
                .edit("a.dis", "END GRIDDATA", "IDOMAIN\nINTERNAL\n1 1 0 1 1\nEND GRIDDATA");
    }

    private FlowRequest request(Map<String, ?> keys, String row) {
        return new FlowRequest(
                strip.settings(keys), MemoryTable.of("x,y,layer,time,package,boundname,kind", row), strip.context());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            55,5,1,1,,,        | outside the grid, which spans x from 0 to 50
            25,5,1,1,,,        | column 3, which IDOMAIN leaves out
            5,5,2,1,,,         | the layer is 2
            5,5,1,101,,,       | runs from 0 to 100 hours
            5,5,1,,,,          | there is no time
            5,,1,1,,,          | there is no y
            ,,,1,river,,       | Name one of: CHD-1, WEL-1
            5,5,1,1,wel,,      | WEL-1 has no boundary
            ,,,1,wel,north,    | no boundary called "NORTH"
            5,5,1,1,,,drawdown | only a head needs no package
            ,,,1,wel,,head     | a package gives a flow
            """)
    void aReadingThatDoesNotFitIsRefused(String row, String cause) {
        assertThatThrownBy(() -> request(K, row))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aMultiplierThatDoesNotFitIsRefused() {
        Map.of(
                        List.of(), "nothing to estimate",
                        List.of(on("sy")), "no package with sy",
                        List.of(on("k", "layers", List.of(2))), "no layer 2",
                        List.of(on("k"), on("k")), "another field or factor",
                        List.of(on("rate", "package", "chd")), "Name one of: WEL-1")
                .forEach((factors, cause) -> assertThatThrownBy(() -> request(Map.of("factors", factors), "5,5,1,1,,,"))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void aPointOnAnEdgeTakesTheActiveCellAndAFieldLeavesOutTheOthers() {
        FlowRequest request = request(Map.of("fields", List.of(on("k"))), "30,10,1,1,,,");
        assertThat(request.outputs().get(0).probe()).isEqualTo(new Probe.Head(3));
        Field field = ((JointInputs) request.multipliers().inputs()).fields().get(0);
        assertThat(IntStream.range(0, field.size()).mapToDouble(field::x)).containsExactly(5.0, 15.0, 35.0, 45.0);
        assertThat(field.outlines().get(2)).containsExactly(30, 10, 40, 10, 40, 0, 30, 0);
        assertThat(field.layers()).containsExactly(1);
    }

    @Test
    void aDateCountsInTheModelsUnitsFromItsStart() {
        Map<String, Object> keys = Map.of(
                "factors",
                List.of(on("k")),
                "forecasts",
                List.of(Map.of("name", "f", "package", "wel", "time", "2024-03-01")));
        strip.with("STO6 a.sto", "");
        assertThat(request(keys, "5,5,1,1,,,").outputs().get(1).time()).isEqualTo(13 + 24);
        strip.time("TIME_UNITS days", "100 1 1");
        assertThatThrownBy(() -> request(keys, "5,5,1,1,,,")).hasMessageContaining("START_DATE_TIME");
    }

    @Test
    void aHeadIsLinearInTimeAndAFlowIsItsSteps() {
        double[] ends = {1, 3, 7};
        double[] values = {10, 20, 60};
        BiFunction<Probe, Double, Double> at =
                (probe, time) -> new ModelOutput("", probe, time, Double.NaN).value(ends, step -> values[step]);
        assertThat(Stream.of(0.0, 1.0, 2.5, 4.0, 7.0).map(time -> at.apply(new Probe.Head(0), time)))
                .containsExactly(10.0, 10.0, 17.5, 30.0, 60.0);
        assertThat(Stream.of(0.5, 1.00000001, 1.1, 3.0).map(time -> at.apply(new Probe.PackageFlow("A"), time)))
                .containsExactly(10.0, 10.0, 20.0, 20.0);
    }

    @Test
    void aMissingProgramGetsTheInstallCommand() {
        assertThatThrownBy(() -> strip.open(
                        Map.of("factors", List.of(on("k")), "mf6", "no-such-mf6", "engine", "mf6"),
                        "x,y,time",
                        "5,5,1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("micromamba install -c conda-forge modflow6");
    }

    @Test
    void aTimeSeriesIsNoBoundary() {
        strip.with("WEL6 a.wel", list("BOUNDNAMES", "1 1 5 north south"));
        assertThatThrownBy(() -> request(K, ",,,1,wel,north,")).hasMessageContaining("no boundary called");
        assertThat(request(K, ",,,1,wel,south,").outputs()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"ss,STEADY-STATE,every period is steady", "sy,TRANSIENT,ICONVERT is 0", "k33,TRANSIENT,one layer"})
    void aFactorOnWhatTheFlowDoesNotUseGetsAWarning(String property, String state, String cause) {
        strip.with(
                "STO6 a.sto",
                block("GRIDDATA", "ICONVERT; CONSTANT 0; SS; CONSTANT 1; SY; CONSTANT 1") + block("PERIOD 1", state));
        request(Map.of("factors", List.of(on("k"), on(property))), "5,5,1,1,,,");
        assertThat(strip.context().warnings()).singleElement().asString().contains(cause);
    }
}
