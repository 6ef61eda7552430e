package dev.tacit.model.modflow.input;

import static dev.tacit.model.modflow.StripModel.block;
import static dev.tacit.model.modflow.StripModel.list;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.model.modflow.StripModel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowSimulationTest {
    @TempDir
    Path folder;

    /** Reads all that there is to read. */
    static FlowModel readAll(StripModel strip) {
        FlowSimulation simulation = FlowSimulation.read(strip.nameFile());
        FlowModel model = null;
        for (String name : simulation.flowModels()) {
            model = simulation.flowModel(name);
            simulation.solver(model);
            model.gridData(model.require("NPF"), "K");
            for (ModelPackage source : model.boundaries()) {
                for (InputBlock period : StressRow.ownValues(source).isEmpty()
                        ? List.<InputBlock>of()
                        : source.file().periods().values()) {
                    model.rows(source, period);
                }
            }
        }
        return model;
    }

    private double[] conductivity(StripModel strip, String text) {
        strip.edit("a.dis", "NROW 1\nNCOL 5", "NROW 2\nNCOL 2")
                .edit("a.dis", "NLAY 1", "NLAY 2")
                .with("NPF6 a.npf", block("GRIDDATA", text));
        FlowModel model = readAll(strip);
        return model.gridData(model.require("NPF"), "K").values();
    }

    @Test
    void aLayeredArrayGoesByRowsAndAnyOtherIsOneStream() {
        StripModel strip = new StripModel(folder);
        assertThat(conductivity(strip, "k layered; internal factor 0; 1,2,99; 3; 4 99; Constant 2D0"))
                .containsExactly(1, 2, 3, 4, 2, 2, 2, 2);
        assertThat(conductivity(strip, "K; INTERNAL IPRN 1 FACTOR 2; 1,2,99; 3; 3*.5+1 4 99"))
                .containsExactly(2, 4, 198, 6, 10, 10, 10, 8);
    }

    @Test
    void binaryArraysAndListsAreRead() {
        StripModel strip = new StripModel(folder);
        ByteBuffer array = ByteBuffer.allocate(2 * (52 + 32)).order(ByteOrder.LITTLE_ENDIAN);
        for (int layer = 0; layer < 2; layer++) {
            array.put(new byte[40])
                    .putInt(2)
                    .putInt(2)
                    .putInt(layer + 1)
                    .putDouble(1)
                    .putDouble(2)
                    .putDouble(3)
                    .putDouble(layer + 4);
        }
        strip.write("k.bin", array.array());
        strip.write(
                "q.bin",
                ByteBuffer.allocate(20)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt(2)
                        .putInt(2)
                        .putInt(1)
                        .putDouble(-0.1)
                        .array());
        strip.with("WEL6 a.wel", list("", "OPEN/CLOSE q.bin (binary)"));
        assertThat(conductivity(strip, "K; OPEN/CLOSE k.bin FACTOR 10 (BINARY)"))
                .containsExactly(10, 20, 30, 40, 10, 20, 30, 50);
        FlowModel model = readAll(strip);
        StressRow row = model.rows(
                        model.require("WEL"), model.require("WEL").file().require("PERIOD"))
                .get(0);
        assertThat(row.cell()).isEqualTo(6);
        assertThat(row.value(0)).hasValue(-0.1);
    }

    @Test
    void everyFileThatTheSimulationLeadsToIsFound() {
        StripModel strip = new StripModel(folder)
                .with("WEL6 a.wel", block("OPTIONS", "OPEN/CLOSE options.txt") + block("DIMENSIONS", "MAXBOUND 1"));
        strip.write("options.txt", "! series\nts6\tfilein \"sub\\A.TS\"");
        strip.write("sub/a.ts", block("TIMESERIES", "OPEN/CLOSE ../far.txt"));
        strip.write("../far.txt", "0 1");
        strip.write("unused.txt", "");
        assertThat(FlowSimulation.read(strip.nameFile()).folder().relativeFiles())
                .map(file -> folder.resolve("model").relativize(file).toString())
                .containsExactlyInAnyOrder(
                        "a.tdis",
                        "a.nam",
                        "a.ims",
                        "a.dis",
                        "a.ic",
                        "a.npf",
                        "a.wel",
                        "options.txt",
                        "sub/a.ts",
                        "../far.txt");
    }

    @Test
    void stepsGrowByTheirMultiplierAndStorageMakesThemTransient() {
        StripModel strip = new StripModel(folder).time("", "1 1 1; 7 3 2; 1 1 1");
        assertThat(FlowSimulation.read(strip.nameFile()).time().ends()).containsExactly(1, 2, 4, 8, 9);
        assertThat(readAll(strip).isSteady(0)).isTrue();
        FlowModel model = readAll(strip.with("STO6 a.sto", block("PERIOD 2", "steady-state")));
        assertThat(IntStream.range(0, 3).mapToObj(model::isSteady)).containsExactly(false, true, true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.npf  | CONSTANT 2   | CONSTANT two       | a.npf, line 5: the constant is "two"
            a.npf  | CONSTANT 2   | INTERNAL           | a.npf, line 5: this array has 0 of its 5 values
            a.npf  | CONSTANT 2   | OPEN/CLOSE k.txt   | a.npf, line 5: the file
            a.npf  | CONSTANT 2   | OPEN/CLOSE a.ic (BINARY) | a.ic does not hold 5 numbers
            a.npf  | END GRIDDATA | ''                 | a.npf, line 1: this block has no end
            a.npf  | END GRIDDATA | END OPTIONS        | a.npf, line 6: this ends the block that line 1 begins
            a.wel  | 1 1 5 -1     | 1 1 6 -1           | a.wel, line 8: the column is "6"
            a.wel  | 1 1 5 -1     | 1 1 5              | a.wel, line 8: the line ends before value 1
            a.dis  | NROW 1       | NROW 9999999       | a.dis, line 1: the grid has more than the limit
            a.dis  | NCOL 5       | ''                 | a.dis, line 1: the DIMENSIONS block has no NCOL
            a.tdis | NPER 1       | NPER 2             | a.tdis, line 7: this block has 1 rows
            a.nam  | DIS6         | DISU6              | a.nam, line 2: Tacit places readings and fields on DIS and DISV
            """)
    void aFaultHasItsFileLineAndCause(String file, String from, String to, String message) {
        StripModel strip = new StripModel(folder).pumped().edit(file, from, to);
        assertThatThrownBy(() -> readAll(strip))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
