package dev.tacit.model.pest;

import dev.tacit.model.external.RunFailure;
import dev.tacit.pest.CaseFolder;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.LineWords;
import dev.tacit.pest.SourceLine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The instructions that find the observations in one output file of the model. */
record InstructionFile(Path place, String delimiters, List<Line> lines) {
    /** The observation of an instruction that reads none, or only dum. */
    static final int NONE = -1;

    private static final Pattern COUNTED = Pattern.compile("[lt](\\d{1,9})");
    private static final Pattern COLUMNS = Pattern.compile("(?:\\[(.+)]|\\((.+)\\))(\\d{1,9}):(\\d{1,9})");

    enum Action {
        ADVANCE,
        MARKER,
        BLANKS,
        TAB,
        FREE,
        FIXED,
        SEMI_FIXED
    }

    /**
     * @param text as written, or a marker's bytes as Latin-1
     * @param first a count of lines, or a column from 1
     */
    record Item(Action action, String text, int observation, int first, int last) {}

    /** The items that go with one line of output, with those of the lines that continue it. */
    record Line(List<Item> items, SourceLine at) {}

    /**
     * @param delimiters further characters that count as blanks in the output
     * @param observations gives the index of each observation that is read
     */
    static InstructionFile read(
            ControlFile.FilePair pair, String delimiters, ToIntBiFunction<String, SourceLine> observations) {
        MarkedText text = MarkedText.read(pair.file(), "pif");
        List<Line> lines = new ArrayList<>();
        text.forEachLine((line, at) -> {
            boolean continued = line.stripLeading().startsWith("&");
            List<Item> items = items(continued ? line.replaceFirst("&", " ") : line, text, at, observations);
            if (continued && !lines.isEmpty()) {
                lines.get(lines.size() - 1).items().addAll(items);
            } else if (!items.isEmpty()) {
                Action first = items.get(0).action();
                if (first != Action.ADVANCE && first != Action.MARKER) {
                    throw at.error("the line starts with "
                            + SourceLine.quoted(items.get(0).text())
                            + ". Start it with a line advance such as l1, or with a marker.");
                }
                lines.add(new Line(items, at));
            }
        });
        return new InstructionFile(pair.place(), delimiters, lines);
    }

    /** Puts each value that it reads in its observation's place. */
    void read(Path folder, double[] values) throws IOException {
        Path file = new CaseFolder(folder)
                .inside(place.toString())
                .map(folder::resolve)
                .orElseThrow();
        if (!Files.isRegularFile(file)) {
            throw new RunFailure("wrote no " + place);
        }
        try (OutputCursor cursor = new OutputCursor(file, this, values)) {
            for (Line line : lines) {
                cursor.follow(line);
            }
        }
    }

    private static List<Item> items(
            String line, MarkedText text, SourceLine at, ToIntBiFunction<String, SourceLine> observations) {
        List<Item> items = new ArrayList<>();
        int from = 0;
        while (from < line.length()) {
            int open = line.indexOf(text.marker(), from);
            for (String word : LineWords.of(line.substring(from, open < 0 ? line.length() : open))) {
                items.add(item(LineWords.name(word), at, observations));
            }
            if (open < 0) {
                break;
            }
            from = text.closing(line, open, at) + 1;
            if (from == open + 2) {
                throw at.error("the markers in column " + (open + 1)
                        + " have nothing between them. Put in the text to look for.");
            }
            byte[] sought = line.substring(open + 1, from - 1).getBytes(text.charset());
            items.add(new Item(Action.MARKER, new String(sought, StandardCharsets.ISO_8859_1), NONE, 0, 0));
        }
        return items;
    }

    private static Item item(String word, SourceLine at, ToIntBiFunction<String, SourceLine> observations) {
        ToIntFunction<String> index = name -> name.equals("dum") ? NONE : observations.applyAsInt(name, at);
        if (word.equals("w")) {
            return new Item(Action.BLANKS, word, NONE, 0, 0);
        }
        if (word.length() > 2 && word.startsWith("!") && word.endsWith("!")) {
            return new Item(Action.FREE, word, index.applyAsInt(word.substring(1, word.length() - 1)), 0, 0);
        }
        Matcher counted = COUNTED.matcher(word);
        if (counted.matches() && Integer.parseInt(counted.group(1)) > 0) {
            return new Item(
                    word.startsWith("l") ? Action.ADVANCE : Action.TAB,
                    word,
                    NONE,
                    Integer.parseInt(counted.group(1)),
                    0);
        }
        Matcher columns = COLUMNS.matcher(word);
        if (!columns.matches()) {
            throw at.error(
                    SourceLine.quoted(word)
                            + " is no instruction. Use l1, w, t1, !name!, [name]1:9, (name)1:9 or a marker, with blanks between them.");
        }
        int first = Integer.parseInt(columns.group(3));
        int last = Integer.parseInt(columns.group(4));
        if (first < 1 || last < first) {
            throw at.error("the columns of " + SourceLine.quoted(word)
                    + " are wrong. Count them from 1, and give the lower first.");
        }
        boolean fixed = word.startsWith("[");
        return new Item(
                fixed ? Action.FIXED : Action.SEMI_FIXED,
                word,
                index.applyAsInt(columns.group(fixed ? 1 : 2)),
                first,
                last);
    }
}
