package dev.tacit.shell;

import java.util.ArrayList;
import java.util.List;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.Token;

/**
 * A top-level piece of Gogo text, up to a semicolon, an ampersand or the end of its line.
 *
 * @param line where it starts, from 1
 */
record Statement(String text, int line, boolean background, boolean assigns) {
    static List<Statement> split(String text) {
        List<Parser.Executable> parts = new Parser(text).program().tokens();
        List<Statement> statements = new ArrayList<>();
        int from = 0;
        int first = 0;
        // Commands and operators take turns. A command's own extent leaves out its redirections.
        for (int last = 0; last < parts.size(); last += 2) {
            boolean closed = last + 1 < parts.size();
            String operator = closed ? parts.get(last + 1).toString() : "";
            if (operator.equals("&&") || operator.equals("||")) {
                continue;
            }
            int to = closed ? parts.get(last + 1).start() : text.length();
            if (!(parts.get(last) instanceof Parser.Statement plain
                    && plain.tokens().isEmpty()
                    && first == last)) {
                long breaks = text.chars()
                        .limit(parts.get(first).start())
                        .filter(c -> c == '\n')
                        .count();
                statements.add(new Statement(
                        text.substring(from, to), 1 + (int) breaks, operator.equals("&"), assigns(parts.get(last))));
            }
            from = to + operator.length();
            first = last + 2;
        }
        return statements;
    }

    private static boolean assigns(Token executable) {
        return executable instanceof Parser.Statement plain
                && plain.tokens().size() > 1
                && Token.eq("=", plain.tokens().get(1));
    }
}
