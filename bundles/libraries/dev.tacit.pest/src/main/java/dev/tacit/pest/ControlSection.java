package dev.tacit.pest;

import dev.tacit.io.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines under one heading of a control file, without comments and blank lines. The name is in lower case. */
record ControlSection(String name, SourceLine at, List<Line> lines) {
    static final int MAX_MEGABYTES = 256;
    private static final Pattern OPTION = Pattern.compile("\\G[\\s+]*+(\\w++)\\s*+\\(([^)]*+)\\)");

    record Line(String text, SourceLine at) {}

    /** The sections in order. The ++ lines, which may stand anywhere, go to the options. */
    static List<ControlSection> read(Path file, ControlOptions options) {
        String name = TextFile.name(file);
        List<ControlSection> sections = new ArrayList<>();
        boolean begun = false;
        int number = 0;
        for (Iterator<String> lines = TextFile.read(file, MAX_MEGABYTES).lines().iterator(); lines.hasNext(); ) {
            String text = LineWords.withoutComment(lines.next());
            SourceLine at = new SourceLine(name, ++number);
            if (text.isEmpty()) {
                continue;
            }
            if (!begun) {
                if (!LineWords.name(text).matches("pcf(\\s+version\\s*=\\s*[12])?")) {
                    throw at.error("a control file starts with \"pcf\" or \"pcf version=2\", not "
                            + SourceLine.quoted(text) + ". Check that it is the right file.");
                }
                begun = true;
            } else if (text.startsWith("++")) {
                options(text, at, options);
            } else if (text.startsWith("*")) {
                sections.add(new ControlSection(
                        String.join(" ", LineWords.of(LineWords.name(text.substring(1)))), at, new ArrayList<>()));
            } else if (sections.isEmpty()) {
                throw at.error("this line stands under no heading. Put one such as \"* control data\" above it.");
            } else {
                sections.get(sections.size() - 1).lines().add(new Line(text, at));
            }
        }
        return sections;
    }

    private static void options(String text, SourceLine at, ControlOptions options) {
        Matcher option = OPTION.matcher(text);
        int end = 2;
        while (option.find()) {
            options.put(option.group(1), option.group(2), at);
            end = option.end();
        }
        String rest = text.substring(end).strip();
        if (!rest.isEmpty() && !rest.startsWith("#")) {
            throw at.error(SourceLine.quoted(rest) + " is no option. Write it as ++name(value).");
        }
    }
}
