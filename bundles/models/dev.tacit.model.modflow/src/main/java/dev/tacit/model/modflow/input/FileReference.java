package dev.tacit.model.modflow.input;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** A word of a line that names a file. */
public record FileReference(int word, Kind kind) {
    /** What the program does with the file. */
    public enum Kind {
        /** Reads blocks from it, which may name further files. */
        BLOCKS,
        /** Reads an array, a list or another program's output from it. */
        DATA,
        OUTPUT
    }

    private static final Set<String> OF_NAME_FILES =
            Set.of("TIMING", "MODELS", "EXCHANGES", "SOLUTIONGROUP", "PACKAGES");

    /** The file that a line of this block names, in any package of any model. The line may be the block's BEGIN. */
    public static Optional<FileReference> in(String block, InputLine line) {
        // Most lines are numbers, and are not worth splitting.
        char first = line.text().strip().charAt(0);
        if ((Character.isDigit(first) || first == '-')
                && !block.equals("TABLES")
                && !block.equals("CROSSSECTIONS")
                && !block.equals("PERIOD")) {
            return Optional.empty();
        }
        List<String> words = line.words();
        for (int i = 0; i + 1 < words.size(); i++) {
            if (words.get(i).equalsIgnoreCase("FILEOUT")) {
                return Optional.of(new FileReference(i + 1, Kind.OUTPUT));
            }
            if (words.get(i).equalsIgnoreCase("FILEIN")) {
                boolean blocks = i > 0
                        && words.get(i - 1).endsWith("6")
                        && !words.get(i - 1).equalsIgnoreCase("GRB6");
                return Optional.of(new FileReference(i + 1, blocks ? Kind.BLOCKS : Kind.DATA));
            }
        }
        String keyword = words.isEmpty() ? "" : words.get(0).toUpperCase(Locale.ROOT);
        if (keyword.equals(SimulationFolder.OPEN_CLOSE)) {
            return Optional.of(new FileReference(1, Kind.DATA));
        }
        if (keyword.equals("LIST") && block.equals("OPTIONS") && words.size() > 1) {
            return Optional.of(new FileReference(1, Kind.OUTPUT));
        }
        return keyword.endsWith("6") && OF_NAME_FILES.contains(block)
                ? Optional.of(new FileReference(1, Kind.BLOCKS))
                : Optional.empty();
    }
}
