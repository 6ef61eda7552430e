package dev.tacit.model.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Rectangle;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import dev.tacit.testkit.ModelContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class FieldInputTest extends ModelContract {
    @TempDir
    Path folder;

    private final MemoryContext context = new MemoryContext();

    private Path table(String name, String rows) throws IOException {
        return Files.writeString(folder.resolve(name), rows.replace('|', '\n') + "\n");
    }

    private Field read(String rows) throws IOException {
        return FieldPoints.read("k", table("cells.csv", rows), context).field();
    }

    /** The program gives back what it reads: the scalars, a lattice of four, and three scattered points. */
    private Model echo(int outputs, String name, String file) throws IOException {
        Map<String, ?> keys = Map.of(
                "command",
                        List.of(
                                "/bin/sh",
                                table("echo.sh", "cut -d' ' -f2 parameters.txt k.txt in/s > predictions.txt")
                                        .toString()),
                "files", List.of(table("notes.txt", "").toString()),
                "fields",
                        List.of(
                                Map.of(
                                        "name",
                                        "k",
                                        "points",
                                        table("k.csv", "x,y|1,5|0,0|0,5|1,0").toString()),
                                Map.of(
                                        "name",
                                        name,
                                        "points",
                                        table("s.csv", "x,y|7,1|0,0|1,9").toString(),
                                        "file",
                                        file)));
        CommandModelProvider provider = new CommandModelProvider();
        return provider.create(
                Settings.of(keys).checked(provider.settings()), MemoryTable.ofSize(outputs), new MemoryContext(folder));
    }

    @Override
    protected Model model() throws IOException {
        return echo(8, "s", "in/s").named(List.of("a"));
    }

    @Override
    protected int observations() {
        return 8;
    }

    @Override
    protected double[] input(Inputs inputs, RandomGenerator random) {
        return random.doubles(8).toArray();
    }

    @Test
    void writesEachFieldInItsTablesOrderWithEveryDigit() throws IOException {
        try (Model model = model()) {
            assertThat(((JointInputs) model.inputs()).fields()).map(Field::name).containsExactly("k", "s");
            assertThat(model.predict(new double[] {9, 0, 1, 2, 3, Math.PI, -2e-300, 6}))
                    .containsExactly(9, 3, 0, 2, 1, Math.PI, -2e-300, 6);
        }
    }

    @Test
    void leavesTheParametersFileEmptyWhereThereAreNoScalars() throws IOException {
        try (Model model = echo(7, "s", "in/s").named(List.of())) {
            assertThat(model.predict(new double[] {0, 1, 2, 3, 4, 5, 6})).containsExactly(3, 0, 2, 1, 4, 5, 6);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "s, parameters.txt, fields[2].file: parameters.txt would clash with the parameters",
        "s, ./predictions.txt, clash with the predictions",
        "s, K.txt, clash with another field",
        "s, k.txt/s, clash with another field",
        "s, notes.txt, written anew in each run",
        "s, Notes.txt, clash with one of the program",
        "s, ../s.txt, inside the run",
        "k, s.txt, fields[2].name: \"k\" is listed twice",
        "a/b, s.txt, a name of letters"
    })
    void refusesNamesThatClash(String name, String file, String message) {
        assertThatThrownBy(() -> echo(8, name, file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void everyRowKeepsItsPlaceOnAShuffledLatticeWithOrWithoutBlanks() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int nx = 3 + random.nextInt(6);
            int ny = 3 + random.nextInt(6);
            List<Integer> nodes =
                    new ArrayList<>(IntStream.range(0, nx * ny).boxed().toList());
            Collections.shuffle(nodes, random);
            List<Integer> kept = nodes.subList(trial % 3, nodes.size());
            double[] x = kept.stream()
                    .mapToDouble(node -> 412_550 + Math.rint(node % nx * 1000 / 3.0) / 1000)
                    .toArray();
            double[] y = kept.stream()
                    .mapToDouble(node -> -0.1 * Math.floorDiv(node, nx))
                    .toArray();
            FieldPoints points = FieldPoints.of("k", x, y);
            Field field = points.field();
            assertThat(field.lattice()).isPresent();
            assertThat(IntStream.range(0, field.size()).filter(field::inside)).hasSize(kept.size());
            assertThat(Arrays.stream(points.pointOfRow()).mapToDouble(field::x).toArray())
                    .containsExactly(x);
            assertThat(Arrays.stream(points.pointOfRow()).mapToDouble(field::y).toArray())
                    .containsExactly(y);
        }
    }

    @Test
    void roundingErrorDoesNotBreakALatticeButUnevenSpacingDoes() throws IOException {
        assertThat(read("x,y|0,0|0.3,0|-0.0,1|0.30000000000000004,1").size()).isEqualTo(4);
        assertThat(read("x,y|0,0|0.3,0|-0.0,1|0.30000000000000004,1").lattice()).isPresent();
        Field uneven = read("x,y|0,0|1,0|3,0|0,2|1,2|3,2");
        assertThat(uneven.lattice()).isEmpty();
        assertThat(uneven.domain()).isEqualTo(new Rectangle(0, 3, 0, 2));
        assertThat(context.warnings()).isEmpty();
    }

    @Test
    void aLineGetsAStripAsWideAsItsSpacing() throws IOException {
        assertThat(read("x|0|4|2").domain()).isEqualTo(new Rectangle(0, 4, -1, 1));
        assertThat(read("x,y|0,7|1,7|4,7").domain()).isEqualTo(new Rectangle(0, 4, 6, 8));
        assertThat(read("x,y|3,0|3,-2|3,-4").domain()).isEqualTo(new Rectangle(2, 4, -4, 0));
        assertThat(context.warnings()).isEmpty();
    }

    @Test
    void warnsOfRepeatedPointsAndUnusedColumns() throws IOException {
        FieldPoints points = FieldPoints.read("k", table("cells.csv", "X (m),Y (m),z|0,0,1|1,0,1|0,0,2"), context);
        assertThat(points.pointOfRow()).containsExactly(0, 1, 0);
        assertThat(String.join(" ", context.warnings()))
                .contains("line 4: this point is in an earlier row", "the column \"z\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "x,y; no rows below",
                "x,y|1,2; make k a scalar",
                "x,y|1,2|1,2; two or more places",
                "x,y|1,2|3,; line 3: y is missing",
                "east,y|1,2|3,4; no column \"x\"",
                "x,north|0,0|1,0|0,1; line 4: this x is in an earlier row too, and there is no column \"y\"",
                "x|-1e308|1e308; too large"
            })
    void refusesPointsThatMakeNoField(String rows, String message) {
        assertThatThrownBy(() -> read(rows)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }
}
