package dev.tacit.model.pest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.model.external.RunFailure;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.SourceLine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstructionFileTest {
    @TempDir
    Path folder;

    /** A slash ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            l2 !a! !b!                      | 9/1.5D+01,-2.5-100              | 15 | -2.5e-100
            ~T =~ ~x~ !a!/l1 w !b!          | T = 1/T = 2 x 3/word 4          | 3  | 4
            l1 ~x~ !a! !b!                  | 1 2/x 3 4                       | 3  | 4
            L1 W W !A! !DUM! !b!            | ' 7 8 text 9'                   | 8  | 9
            l1 [a]1:4 [b]5:20               | 1.25-3.5                        | 1.25 | -3.5
            l1 (a)4:5 (b)7:9                | -1234  56789 1                  | -1234 | 56789
            l1 (a)3:4 t8 !b!                | x=1.5 1234                      | 1.5 | 34
            l1 !a! ~%~/& !dum! ~)~ !b! ~-~  | 12.5% (c)1e-3 -                 | 12.5 | 0.001
            l1 !a! !b!                      | 1;2                             | 1 | 2
            ~D\u00e9bit~ !a! !b!            | d\u00e9bit 0 0/D\u00e9bit 1 2   | 1 | 2
            """)
    void eachInstructionFindsItsNumber(String instructions, String output, double a, double b) throws IOException {
        assertThat(read(instructions, output.replace("/", "\r\n").getBytes(StandardCharsets.UTF_8)))
                .containsExactly(a, b);
        assertThat(read(
                        instructions.replace("\u00e9", "e"),
                        output.replace("\u00e9", "e").replace('/', '\n').getBytes(StandardCharsets.UTF_16)))
                .containsExactly(a, b);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            l1 !a!           | *****   | whose line 1 has "*****" in place of a number for !a!
            l1 !a!           | NaN     | has "NaN" in place
            l1 !a!           | 1.5-2.5 | has "1.5-2.5" in place
            l1 !a!           | 1.5f    | has "1.5f" in place
            l1 !a! !b!       | 1       | has nothing in place of a number for !b!
            l1 [a]1:3        | 1 2     | has "1 2" in place
            l1 (a)2:3        | 1    2  | has nothing in place
            l1 !a! ~x~ !b!   | 1 2/1 x 2 | has no "x" after column 1
            l1 w !a!         | 1       | ends before w
            l2 !a!           | 1       | ends after 1 lines
            ~Head~ !a!       | head 1  | looks for "Head"
            """)
    void anOutputThatDoesNotFitFailsItsRun(String instructions, String output, String message) {
        assertThatThrownBy(() -> read(instructions, output.replace('/', '\n').getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(RunFailure.class)
                .hasMessageContainingAll(message, "out.ins, line 2");
    }

    private double[] read(String instructions, byte[] output) throws IOException {
        Path file = Files.writeString(folder.resolve("out.ins"), "pif ~\n" + instructions.replace('/', '\n'));
        Files.write(folder.resolve("out"), output);
        double[] values = new double[2];
        InstructionFile.read(
                        new ControlFile.FilePair(file, Path.of("out"), new SourceLine("", 1)),
                        ";",
                        (name, at) -> "ab".indexOf(name))
                .read(folder, values);
        return values;
    }
}
