package dev.tacit.model.modflow.input;

import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds and reads a simulation's files. Every name starts in the folder of mfsim.nam, whichever file holds it. */
public final class SimulationFolder {
    public static final int MAX_MEGABYTES = 500;
    public static final String OPEN_CLOSE = "OPEN/CLOSE";
    public static final String BINARY = "(BINARY)";

    private final Path folder;
    private final Map<Path, InputFile> read = new HashMap<>();
    private final Set<Path> relative = new LinkedHashSet<>();
    private final Set<Path> absolute = new LinkedHashSet<>();

    SimulationFolder(Path folder) {
        this.folder = folder;
    }

    /** The files that have been named so far by a relative name, and so move with the simulation. */
    public synchronized List<Path> relativeFiles() {
        return List.copyOf(relative);
    }

    public synchronized List<Path> absoluteFiles() {
        return List.copyOf(absolute);
    }

    /** The file that a word names. As on Windows, backslashes separate folders, and case counts only if it must. */
    public synchronized Path resolve(InputLine line, int word) {
        String name = line.word(word, "a file's name");
        try {
            Path named = Path.of(name.replace('\\', '/'));
            Path found = named.isAbsolute() ? Objects.requireNonNull(named.getRoot()) : folder;
            for (Path part : named) {
                found = inAnyCase(found, part.toString());
            }
            if (!Files.isRegularFile(found)) {
                throw line.error("the file " + TextFile.name(found)
                        + " does not exist. Check the name, which starts in the simulation's folder.");
            }
            (named.isAbsolute() ? absolute : relative).add(found.normalize());
            return found.normalize();
        } catch (InvalidPathException e) {
            throw line.error(
                    InputLine.quoted(name) + " cannot be a file's name here (" + e.getReason() + "). Rename the file.");
        }
    }

    /** The file of blocks that a word names. */
    public InputFile open(InputLine line, int word) {
        return open(resolve(line, word));
    }

    synchronized InputFile open(Path file) {
        InputFile known = read.get(file);
        if (known == null) {
            known = new InputFile(file, blocks(lines(file)));
            read.put(file, known);
        }
        return known;
    }

    static List<InputLine> lines(Path file) {
        List<InputLine> lines = new ArrayList<>();
        Iterator<String> all = TextFile.read(file, MAX_MEGABYTES).lines().iterator();
        for (int number = 1; all.hasNext(); number++) {
            String text = all.next();
            if (InputLine.counts(text)) {
                lines.add(new InputLine(file, number, text));
            }
        }
        return lines;
    }

    /** Text between blocks is passed over, as the program does. */
    private List<InputBlock> blocks(List<InputLine> lines) {
        List<InputBlock> blocks = new ArrayList<>();
        int begin = -1;
        for (int i = 0; i < lines.size(); i++) {
            InputLine line = lines.get(i);
            if (starts(line, "BEGIN")) {
                if (begin >= 0) {
                    throw unended(lines.get(begin));
                }
                line.word(1, "the block's name");
                begin = i;
            } else if (starts(line, "END")) {
                if (begin < 0) {
                    throw line.error("this END has no BEGIN. Add one, or remove the line.");
                }
                InputLine first = lines.get(begin);
                if (!line.upper(1).equals(first.upper(1))) {
                    throw line.error("this ends the block that line " + first.number() + " begins. Write END "
                            + first.upper(1) + ".");
                }
                blocks.add(new InputBlock(first, expanded(first, lines.subList(begin + 1, i))));
                begin = -1;
            }
        }
        if (begin >= 0) {
            throw unended(lines.get(begin));
        }
        return List.copyOf(blocks);
    }

    /** A TIME block holds one array with no name, so OPEN/CLOSE there is that array's. */
    private List<InputLine> expanded(InputLine begin, List<InputLine> lines) {
        if (lines.isEmpty()
                || !lines.get(0).keyword().equals(OPEN_CLOSE)
                || lines.get(0).indexOf(BINARY) >= 0
                || begin.upper(1).equals("TIME")) {
            return List.copyOf(lines);
        }
        return Stream.concat(
                        lines(resolve(lines.get(0), 1)).stream(), lines.stream().skip(1))
                .toList();
    }

    private static boolean starts(InputLine line, String keyword) {
        return line.text().stripLeading().regionMatches(true, 0, keyword, 0, keyword.length())
                && line.keyword().equals(keyword);
    }

    private static InputException unended(InputLine begin) {
        return begin.error("this block has no end. Add END " + begin.upper(1) + ", or check that the file is whole.");
    }

    private static Path inAnyCase(Path folder, String name) {
        Path exact = folder.resolve(name);
        if (Files.exists(exact) || !Files.isDirectory(folder)) {
            return exact;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> alike = entries.filter(
                            entry -> String.valueOf(entry.getFileName()).equalsIgnoreCase(name))
                    .toList();
            return alike.size() == 1 ? alike.get(0) : exact;
        } catch (IOException e) {
            return exact;
        }
    }
}
