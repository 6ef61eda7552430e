package dev.tacit.model.pest;

import dev.tacit.model.external.RunFailure;
import dev.tacit.pest.NumberWord;
import dev.tacit.pest.SourceLine;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** Moves down one output file as the instructions say. It holds one line at a time, and a column is a byte. */
final class OutputCursor implements Closeable {
    private final BufferedReader reader;
    private final InstructionFile instructions;
    private final double[] values;
    private final String blanks;
    private final String breaks;
    private String text = "";
    private int number;

    /** The index of the first character that has not been passed. */
    private int at;

    OutputCursor(Path file, InstructionFile instructions, double[] values) throws IOException {
        this.instructions = instructions;
        this.values = values;
        blanks = " \t" + instructions.delimiters();
        breaks = blanks + ",";
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        reader = new BufferedReader(new InputStreamReader(in, charset(in)));
    }

    /** Passes over a byte-order mark. PowerShell writes UTF-16 with one. */
    private static Charset charset(InputStream in) throws IOException {
        in.mark(3);
        String start = HexFormat.of().formatHex(in.readNBytes(3));
        if (!start.equals("efbbbf")) {
            in.reset();
        }
        return start.startsWith("fffe") || start.startsWith("feff")
                ? StandardCharsets.UTF_16
                : StandardCharsets.ISO_8859_1;
    }

    /** A later marker that is missed before anything was read starts the line of instructions again, further down. */
    void follow(InstructionFile.Line line) throws IOException {
        boolean found = false;
        while (!found) {
            found = attempt(line);
        }
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean attempt(InstructionFile.Line line) throws IOException {
        List<InstructionFile.Item> items = line.items();
        boolean read = false;
        for (int i = 0; i < items.size(); i++) {
            InstructionFile.Item item = items.get(i);
            switch (item.action()) {
                case ADVANCE -> {
                    for (int n = 0; n < item.first(); n++) {
                        nextLine(line);
                    }
                }
                case MARKER -> {
                    if (i == 0) {
                        search(item.text(), line);
                    } else if (!pass(item.text())) {
                        if (read) {
                            throw failure(line, "has no " + SourceLine.quoted(item.text()) + " after column " + at);
                        }
                        return false;
                    }
                }
                case BLANKS -> {
                    at = skip(wordEnd(at, blanks), blanks);
                    if (at >= text.length()) {
                        throw failure(line, "ends before w finds another word");
                    }
                }
                case TAB -> at = item.first();
                default -> {
                    boolean marked = i + 1 < items.size() && items.get(i + 1).action() == InstructionFile.Action.MARKER;
                    store(item, word(item, marked ? items.get(i + 1).text() : ""), line);
                    read = true;
                }
            }
        }
        return true;
    }

    private void search(String marker, InstructionFile.Line line) throws IOException {
        do {
            nextLine(line);
        } while (!pass(marker));
    }

    private boolean pass(String marker) {
        int found = text.indexOf(marker, at);
        at = found < 0 ? at : found + marker.length();
        return found >= 0;
    }

    private void nextLine(InstructionFile.Line line) throws IOException {
        String next = reader.readLine();
        if (next == null) {
            String sought = line.items().stream()
                    .takeWhile(item -> item.observation() == InstructionFile.NONE)
                    .filter(item -> item.action() == InstructionFile.Action.MARKER)
                    .map(item -> SourceLine.quoted(item.text()))
                    .collect(Collectors.joining(" and "));
            throw new RunFailure("wrote a " + instructions.place() + " that ends after " + number + " lines, while "
                    + line.at() + (sought.isEmpty() ? " wants more" : " looks for " + sought));
        }
        text = next;
        number++;
        at = 0;
    }

    /** The text that a reading instruction takes, or none. The cursor moves past it. */
    private String word(InstructionFile.Item item, String nextMarker) {
        int first = Math.min(item.first() - 1, text.length());
        if (item.action() == InstructionFile.Action.FIXED) {
            at = Math.min(item.last(), text.length());
            return text.substring(first, at).strip();
        }
        boolean free = item.action() == InstructionFile.Action.FREE;
        int start = skip(free ? at : first, breaks);
        if (start >= text.length() || (!free && start >= item.last())) {
            return "";
        }
        int end = wordEnd(start, breaks);
        if (!free) {
            // The columns may hold only the tail of the number.
            int head = start;
            while (head > at && breaks.indexOf(text.charAt(head - 1)) < 0) {
                head--;
            }
            while (head < start && Double.isNaN(NumberWord.parse(text.substring(head, end)))) {
                head++;
            }
            start = head;
        }
        // A marker may end the word, as in "12.5%".
        int marker = nextMarker.isEmpty() ? -1 : text.indexOf(nextMarker, start + 1);
        if (marker >= 0 && marker < end) {
            boolean junk = item.observation() != InstructionFile.NONE
                    && Double.isNaN(NumberWord.parse(text.substring(start, end)));
            end = junk || text.indexOf(nextMarker, end) < 0 ? marker : end;
        }
        at = end;
        return text.substring(start, end);
    }

    private void store(InstructionFile.Item item, String word, InstructionFile.Line line) {
        if (item.observation() == InstructionFile.NONE
                && (!word.isEmpty() || item.action() == InstructionFile.Action.FIXED)) {
            return;
        }
        double value = NumberWord.parse(word);
        if (Double.isNaN(value)) {
            throw failure(
                    line,
                    "has " + (word.isEmpty() ? "nothing" : SourceLine.quoted(word)) + " in place of a number for "
                            + item.text());
        }
        values[item.observation()] = value;
    }

    private int skip(int from, String these) {
        int end = from;
        while (end < text.length() && these.indexOf(text.charAt(end)) >= 0) {
            end++;
        }
        return end;
    }

    private int wordEnd(int from, String ends) {
        int end = from;
        while (end < text.length() && ends.indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return end;
    }

    private RunFailure failure(InstructionFile.Line line, String problem) {
        return new RunFailure(
                "wrote a " + instructions.place() + " whose line " + number + " " + problem + " (" + line.at() + ")");
    }
}
