package dev.tacit.model.pest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Prior;
import dev.tacit.io.StudyFile;
import dev.tacit.testkit.MemoryContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A case in a folder, whose model copies its input to its output. A test edits its files and opens it. */
public final class SmallCase {
    private static final String CONTROL = """
            pcf
            * control data
            restart estimation
            * parameter data
            a log factor 10 0.1 1000 g 1 0 1
            b none relative 2 -4 8 g -2 100 1
            c tied factor 25 1 2 g 1 0 1
            d fixed factor 0.25 0 0 g 1 0 1
            c a
            * observation data
            oa 11 2 heads
            ob 95 0.5 heads
            oc 20 1 flows
            od 7 0 flows
            * model command line
            cp model.in model.out
            * model input/output
            in.tpl model.in
            out.ins model.out
            """;

    public final MemoryContext context;
    private final Path folder;

    public SmallCase(Path parent) throws IOException {
        folder = Files.createDirectories(parent.resolve("case"));
        context = new MemoryContext(Files.createDirectories(parent.resolve("scratch")));
        write("case.pst", CONTROL);
        write(
                "in.tpl",
                "ptf ~\n"
                        + Stream.of("A", "b", "c", "d")
                                .map(name -> "~" + name + " ".repeat(22) + "~\n")
                                .collect(Collectors.joining()));
        write("out.ins", "pif @\nl1 !oa!\nl1 !OB!\nl1 !oc!\nl1 !od!\n");
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    public SmallCase write(String name, String text) throws IOException {
        Files.createDirectories(file(name).getParent());
        Files.writeString(file(name), text);
        return this;
    }

    public SmallCase edit(String name, String old, String changed) throws IOException {
        String text = Files.readString(file(name));
        assertThat(text).contains(old);
        return write(name, text.replace(old, changed));
    }

    /** Adds lines to the control file. */
    public SmallCase with(String lines) throws IOException {
        return write("case.pst", Files.readString(file("case.pst")) + lines + "\n");
    }

    public Table readings(String... overrides) {
        return new PestModelProvider()
                .observations(settings(overrides), context)
                .orElseThrow();
    }

    public Model open(String... overrides) {
        return new PestModelProvider().create(settings(overrides), readings(overrides), context);
    }

    public Prior prior(String... overrides) {
        try (Model model = open(overrides)) {
            return model.prior().orElseThrow();
        }
    }

    public double[] predict(double... input) {
        try (Model model = open()) {
            return model.predict(input);
        }
    }

    Settings settings(String... overrides) {
        return StudyFile.standingFor(file("case.pst"), Map.of("model", Map.of("control", "case.pst")))
                .with(List.of(overrides))
                .settings()
                .get(Setting.table("model"));
    }
}
