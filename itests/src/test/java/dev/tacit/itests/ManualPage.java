package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A page of the manual, whose tutorial a test can follow. */
record ManualPage(String text) {
    /** The system's Python comes first, since a version manager's shim starts four times as slowly. */
    private static final String PATH = "/usr/bin:" + System.getenv("PATH");

    static ManualPage named(String name) throws IOException {
        return new ManualPage(Files.readString(Tacit.ROOT.resolve("docs/" + name + ".md")));
    }

    /** The first block of code in that language. */
    String block(String language) {
        return text.split("```" + language + "\n", 2)[1].split("```", 2)[0];
    }

    /** Runs each line of the first block of commands, and gives all that they printed. Each must succeed. */
    Tacit.Outcome followIn(Path folder) {
        List<String> lines = block("sh").lines().toList();
        assertThat(lines).isNotEmpty().allMatch(line -> line.startsWith("./tacit "));
        StringBuilder out = new StringBuilder();
        StringBuilder err = new StringBuilder();
        for (String line : lines) {
            Object[] arguments = line.substring("./tacit ".length()).split(" +");
            Tacit.Outcome outcome =
                    Tacit.briefly(folder).env("PATH", PATH).run(arguments).expect(0);
            out.append(outcome.out());
            err.append(outcome.err());
        }
        return new Tacit.Outcome(0, out.toString(), err.toString());
    }
}
