package dev.tacit.shell;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;

/** Cuts a stream into pieces of Gogo text that each end where a statement can. */
final class PipedInput {
    private final BufferedReader reader;

    PipedInput(InputStream in) {
        reader = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    }

    Optional<String> next() throws IOException {
        StringBuilder text = new StringBuilder();
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            text.append(line.replace("\ufeff", "")).append('\n');
            if (!line.endsWith("\\") && !unfinished(text.toString())) {
                break;
            }
        }
        return text.isEmpty() ? Optional.empty() : Optional.of(text.toString());
    }

    private static boolean unfinished(String text) {
        try {
            new Parser(text).program();
            return false;
        } catch (SyntaxError e) {
            return e instanceof EOFError;
        }
    }
}
