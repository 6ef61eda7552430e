package dev.tacit.model.modflow.stress;

import dev.tacit.model.modflow.input.InputArray;
import dev.tacit.model.modflow.input.InputBlock;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.network.NativeRefusal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Refuses, by name, all in a file that is not listed as implemented. The lists are words separated by blanks. */
public final class KnownWords {
    /** These only steer the program's output, or name a grid's units and place. */
    private static final String WITHOUT_EFFECT =
            "PRINT_INPUT PRINT_FLOWS SAVE_FLOWS OBS6 EXPORT_ARRAY_ASCII EXPORT_ARRAY_NETCDF ";

    private static final Set<String> REPEATABLE = Set.of((WITHOUT_EFFECT + "TS6 TAS6").split(" "));

    private static final Map<String, String> SECOND_WORDS =
            Map.of("NEWTON", "UNDER_RELAXATION", "VARIABLECV", "DEWATERED");

    private KnownWords() {}

    /** A file with these options, and these blocks beside OPTIONS. */
    public static void file(InputFile file, String options, String blocks) {
        blocks(file, "OPTIONS " + blocks);
        keywords(file.options(), WITHOUT_EFFECT + options);
        Set<String> seen = new HashSet<>();
        for (InputLine line : file.options()) {
            String second = line.upper(1);
            if (!second.isEmpty() && !second.equals(SECOND_WORDS.getOrDefault(line.keyword(), second))) {
                throw new NativeRefusal(line, InputLine.quoted(line.keyword() + " " + second));
            }
            // The program does not always take the last of several.
            if (!seen.add(line.keyword().replaceFirst("^AUX$", "AUXILIARY")) && !REPEATABLE.contains(line.keyword())) {
                throw new NativeRefusal(line, "a second " + line.keyword() + " line");
            }
        }
    }

    public static void keywords(List<InputLine> lines, String known) {
        Set<String> words = Set.copyOf(List.of(known.split(" ")));
        for (InputLine line : lines) {
            if (!words.contains(line.keyword())) {
                throw new NativeRefusal(line, InputLine.quoted(line.keyword()));
            }
        }
    }

    /** The arrays, if they are among those known. */
    public static Map<String, InputArray> arrays(Map<String, InputArray> arrays, String known) {
        keywords(arrays.values().stream().map(InputArray::line).toList(), known);
        return arrays;
    }

    static void blocks(InputFile file, String known) {
        Set<String> seen = new HashSet<>();
        for (InputBlock block : file.blocks()) {
            if (!List.of(known.split(" ")).contains(block.name())) {
                throw new NativeRefusal(block.begin(), "the block " + InputLine.quoted(block.name()));
            }
            if (!seen.add(block.name()) && !Set.of("PERIOD", "TIME").contains(block.name())) {
                throw new NativeRefusal(block.begin(), "a second " + block.name() + " block");
            }
        }
    }
}
