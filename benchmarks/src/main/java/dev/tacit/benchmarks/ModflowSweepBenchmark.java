package dev.tacit.benchmarks;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Model;
import dev.tacit.benchmarks.modflow.BareStudy;
import dev.tacit.files.FileTrees;
import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.FlowSimulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The native engine beside mf6 on each simulation in the folder that JAVA_OPTS=-Dmodels=FOLDER names.
 *
 * <p>It compares up to 200 cells and each package's flow, in the middle and the last step. -Donly=REGEX picks by name.
 */
public final class ModflowSweepBenchmark {
    private static final int CELLS = 200;
    private static final Map<String, Object> FACTOR = Map.of("name", "k", "property", "k");

    private record Verdict(String kind, String detail) {}

    private ModflowSweepBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path models = Path.of(Objects.requireNonNull(System.getProperty("models"), "name a folder with -Dmodels"));
        Map<String, Integer> counts = new TreeMap<>();
        try (Stream<Path> folders = Files.list(models)) {
            for (Path folder : folders.sorted().toList()) {
                String name = String.valueOf(folder.getFileName());
                if (Files.exists(folder.resolve("mfsim.nam")) && name.matches(System.getProperty("only", ".*"))) {
                    Path scratch = Files.createTempDirectory("tacit-sweep");
                    long start = System.nanoTime();
                    Verdict verdict = verdict(new BareStudy(scratch), folder.resolve("mfsim.nam"));
                    FileTrees.deleteQuietly(scratch);
                    counts.merge(verdict.kind(), 1, Integer::sum);
                    System.out.printf(
                            "%-44s %5.1f s %s %s%n",
                            name, (System.nanoTime() - start) / 1e9, verdict.kind(), verdict.detail());
                }
            }
        }
        counts.forEach((kind, count) -> System.out.printf("%4d %s%n", count, kind));
    }

    private static Verdict verdict(BareStudy study, Path file) {
        List<Map<String, Object>> forecasts = new ArrayList<>();
        double[] own;
        try {
            FlowSimulation simulation = FlowSimulation.read(file);
            if (simulation.flowModels().size() != 1) {
                return new Verdict("refused: a simulation of several models", "");
            }
            place(simulation, forecasts);
            own = study.open(file, "native", forecasts, Map.of("factors", List.of(FACTOR)))
                    .predict(new double[] {1});
        } catch (InputException e) {
            Matcher cause =
                    Pattern.compile("does not implement ([^(,]*)|(DISU)").matcher(String.valueOf(e.getMessage()));
            return cause.find()
                    ? new Verdict(
                            "refused: "
                                    + Objects.requireNonNullElse(cause.group(1), "DISU")
                                            .strip(),
                            "")
                    : new Verdict("refused as faulty", String.valueOf(e.getMessage()));
        } catch (ArithmeticException e) {
            return new Verdict(
                    String.valueOf(e.getMessage()).contains("dry")
                            ? "fails: a cell dries without NEWTON"
                            : "fails to converge",
                    String.valueOf(e.getMessage()));
        }
        String failure = "";
        for (double tolerance : new double[] {1e-9, 1e-7}) {
            try (Model program = study.open(
                    file,
                    "mf6",
                    forecasts,
                    Map.of("factors", List.of(FACTOR), "head_tolerance", tolerance, "timeout", 60))) {
                return compare(forecasts, own, program.predict(new double[] {1}));
            } catch (RuntimeException e) {
                failure = String.valueOf(e.getMessage());
            }
        }
        return new Verdict("mf6 gives no answer", failure);
    }

    private static void place(FlowSimulation simulation, List<Map<String, Object>> forecasts) {
        FlowModel model = simulation.flowModel(simulation.flowModels().get(0));
        CellGrid grid = model.grid();
        double[] start = model.gridData(model.require("IC"), "STRT").values();
        int[] wet = IntStream.range(0, grid.cells())
                .filter(cell -> grid.active(cell) && start[cell] > grid.bottom(cell))
                .toArray();
        int[] cells = wet.length > 0
                ? wet
                : IntStream.range(0, grid.cells()).filter(grid::active).toArray();
        double[] ends = simulation.time().ends();
        for (double time : DoubleStream.of(ends[ends.length / 2], ends[ends.length - 1])
                .distinct()
                .toArray()) {
            new SplittableRandom(1)
                    .ints(CELLS, 0, cells.length)
                    .distinct()
                    .forEach(k -> forecasts.add(BareStudy.head(grid, cells[k], time)));
            model.boundaries()
                    .forEach(source -> forecasts.add(
                            Map.of("name", source.name() + "@" + time, "package", source.name(), "time", time)));
        }
    }

    private static Verdict compare(List<Map<String, Object>> forecasts, double[] own, double[] theirs) {
        double heads = 0;
        double flows = 0;
        double largest = 1;
        for (int k = 0; k < own.length; k++) {
            double difference = Math.abs(own[k] - theirs[k]);
            if (forecasts.get(k).containsKey("package")) {
                flows = Math.max(flows, difference);
                largest = Math.max(largest, Math.abs(theirs[k]));
            } else {
                heads = Math.max(heads, difference);
            }
        }
        return new Verdict(
                heads <= 1e-5 && flows <= 1e-4 * largest ? "agrees" : "DIFFERS",
                String.format(Locale.ROOT, "heads %.1e, flows %.1e of the largest", heads, flows / largest));
    }
}
