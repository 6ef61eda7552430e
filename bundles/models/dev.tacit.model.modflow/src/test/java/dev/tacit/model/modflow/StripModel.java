package dev.tacit.model.modflow;

import dev.tacit.api.Settings;
import dev.tacit.api.model.Model;
import dev.tacit.model.external.ProgramRunner;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;

/** A confined strip of five cells, 10 by 10 by 1 and with K = 2, whose heads are known in closed form. Tests add to it. */
public final class StripModel {
    private final Path folder;
    private final Map<String, String> packages = new LinkedHashMap<>();
    private final MemoryContext context;

    /** The simulation goes in the folder's "model". */
    public StripModel(Path parent) {
        folder = parent.resolve("model");
        context = new MemoryContext(
                Objects.requireNonNull(write("../scratch/empty", "").getParent())
                        .normalize());
        write(
                "mfsim.nam",
                block("OPTIONS", "")
                        + block("TIMING", "TDIS6 a.tdis")
                        + block("MODELS", "GWF6 a.nam flow")
                        + block("EXCHANGES", "")
                        + block("SOLUTIONGROUP 1", "IMS6 a.ims flow"));
        write(
                "a.ims",
                block("NONLINEAR", "OUTER_DVCLOSE 1e-10") + block("LINEAR", "INNER_DVCLOSE 1e-12; INNER_RCLOSE 1e-10"));
        time("", "1 1 1");
        with(
                "DIS6 a.dis",
                block("DIMENSIONS", "NLAY 1; NROW 1; NCOL 5")
                        + block("GRIDDATA", "DELR; CONSTANT 10; DELC; CONSTANT 10; TOP; CONSTANT 1; BOTM; CONSTANT 0"));
        with("IC6 a.ic", block("GRIDDATA", "STRT; CONSTANT 10"));
        with("NPF6 a.npf", block("GRIDDATA", "ICELLTYPE; CONSTANT 0; K; CONSTANT 2"));
    }

    /** The lines are separated by semicolons. */
    public static String block(String name, String lines) {
        return "BEGIN " + name + "\n" + lines.replace("; ", "\n") + "\nEND " + name.split(" ")[0] + "\n";
    }

    /** A list package with these options, and a PERIOD block for each text. */
    public static String list(String options, String... periods) {
        return block("OPTIONS", options)
                + block("DIMENSIONS", "MAXBOUND 9")
                + IntStream.range(0, periods.length)
                        .mapToObj(p -> block("PERIOD " + (p + 1), periods[p]))
                        .collect(Collectors.joining());
    }

    public static void assumeMf6() {
        Assumptions.assumeTrue(
                ProgramRunner.installed("mf6").isPresent(), "mf6 is not on the PATH. Install conda-forge's modflow6.");
    }

    public static Map<String, Object> on(String property, Object... more) {
        Map<String, Object> entry =
                new HashMap<>(Map.of("name", property + Arrays.hashCode(more), "property", property));
        for (int i = 0; i < more.length; i += 2) {
            entry.put((String) more[i], more[i + 1]);
        }
        return entry;
    }

    public StripModel time(String options, String periods) {
        write(
                "a.tdis",
                block("OPTIONS", options)
                        + block("DIMENSIONS", "NPER " + periods.split(";").length)
                        + block("PERIODDATA", periods));
        return this;
    }

    /** Adds or replaces the package with this row of the name file. */
    public StripModel with(String row, String text) {
        String file = row.split(" ")[1];
        packages.put(file, row);
        write(file, text);
        write("a.nam", block("PACKAGES", String.join("; ", packages.values())));
        return this;
    }

    /** Holds the first cell at a head of 10, and pumps 1 from the last. */
    public StripModel pumped() {
        return with("CHD6 a.chd", list("", "1 1 1 10")).with("WEL6 a.wel", list("", "1 1 5 -1"));
    }

    public StripModel edit(String file, String from, String to) {
        try {
            write(file, Files.readString(folder.resolve(file)).replace(from, to));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    public Path write(String file, String text) {
        return write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public Path write(String file, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(file).normalize().getParent());
            return Files.write(folder.resolve(file).normalize(), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path nameFile() {
        return folder.resolve("mfsim.nam");
    }

    public MemoryContext context() {
        return context;
    }

    public Settings settings(Map<String, ?> keys) {
        Map<String, Object> all = new HashMap<>(keys);
        all.put("simulation", nameFile().toString());
        all.putIfAbsent("engine", "mf6");
        return Settings.of(all).checked(new ModflowProvider().settings());
    }

    public Model open(Map<String, ?> keys, String header, String... rows) {
        return new ModflowProvider().create(settings(keys), MemoryTable.of(header, rows), context);
    }

    /** The outputs with these factors at these values. The rows have x, y, layer, time, package and boundname. */
    public double[] predict(List<?> factors, double[] values, String... rows) {
        try (Model model = open(Map.of("factors", factors), "x,y,layer,time,package,boundname", rows)) {
            return model.predict(values);
        }
    }
}
