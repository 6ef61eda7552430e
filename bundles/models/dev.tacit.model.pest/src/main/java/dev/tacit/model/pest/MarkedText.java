package dev.tacit.model.pest;

import dev.tacit.io.TextFile;
import dev.tacit.pest.SourceLine;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.BiConsumer;

/**
 * A template or an instruction file: a first line that declares a marker, and the lines below it.
 *
 * @param charset that in which the model's own files are taken to be
 */
record MarkedText(String name, char marker, String body, Charset charset) {
    private static final int MAX_MEGABYTES = 256;

    /** @param kind "ptf" or "pif". JUPITER's jtf and jif mean the same */
    static MarkedText read(Path file, String kind) {
        String text = TextFile.read(file, MAX_MEGABYTES);
        int end = text.indexOf('\n') < 0 ? text.length() : text.indexOf('\n');
        String first = text.substring(0, end).strip();
        String name = TextFile.name(file);
        String banned = kind.equals("pif") ? "!\\[\\]():&" : "";
        if (!first.matches("(?i)[pj]" + kind.substring(1) + "\\h+[^\\p{Alnum}" + banned + "]")) {
            throw new SourceLine(name, 1)
                    .error("the line is " + SourceLine.quoted(first) + ". Make it " + kind + " and a marker, as in \""
                            + kind + " ~\".");
        }
        boolean legacy = text.chars().anyMatch(c -> c > 127) && isLegacy(TextFile.bytes(file, MAX_MEGABYTES));
        return new MarkedText(
                name,
                first.charAt(first.length() - 1),
                text.substring(Math.min(end + 1, text.length())),
                legacy ? Charset.forName("windows-1252") : StandardCharsets.UTF_8);
    }

    void forEachLine(BiConsumer<String, SourceLine> action) {
        int number = 1;
        for (Iterator<String> lines = body.lines().iterator(); lines.hasNext(); ) {
            action.accept(lines.next(), new SourceLine(name, ++number));
        }
    }

    /** Where the marker stands that closes the one at {@code open}. */
    int closing(String line, int open, SourceLine at) {
        int close = line.indexOf(marker, open + 1);
        if (close < 0) {
            throw at.error("the marker " + marker + " in column " + (open + 1)
                    + " has no partner. Close it, or choose a marker that the text does not use.");
        }
        return close;
    }

    private static boolean isLegacy(byte[] bytes) {
        String decoded = new String(bytes, StandardCharsets.UTF_8);
        return decoded.indexOf('\uFFFD') >= 0 && decoded.indexOf('\0') < 0;
    }
}
