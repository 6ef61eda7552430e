package dev.tacit.benchmarks.modflow;

import dev.tacit.api.InputException;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.files.FileTrees;
import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.request.FlowEngine;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.request.Probe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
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
 * <p>It compares up to 200 cells and each package's flow, in the middle and the last step: with the files' values, and
 * with K times a rough field of sd 0.5. -Donly=REGEX picks by name.
 */
public final class ModflowSweepBenchmark {
    private static final int CELLS = 200;
    private static final List<?> FIELD = List.of(Map.of("name", "k", "property", "k"));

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
                    List<Verdict> verdicts = verdicts(new BareStudy(scratch), folder.resolve("mfsim.nam"));
                    FileTrees.deleteQuietly(scratch);
                    for (int k = 0; k < verdicts.size(); k++) {
                        String kind = (k == 0 ? "" : "with a field: ")
                                + verdicts.get(k).kind();
                        counts.merge(kind, 1, Integer::sum);
                        System.out.printf(
                                "%-44s %s %s%n", name, kind, verdicts.get(k).detail());
                    }
                }
            }
        }
        counts.forEach((kind, count) -> System.out.printf("%4d %s%n", count, kind));
    }

    private static List<Verdict> verdicts(BareStudy study, Path file) {
        try {
            FlowSimulation simulation = FlowSimulation.read(file);
            if (simulation.flowModels().size() != 1) {
                return List.of(new Verdict("refused: a simulation of several models", ""));
            }
            List<Map<String, Object>> forecasts = new ArrayList<>();
            place(simulation, forecasts);
            FlowEngine own = (FlowEngine) study.open(file, "native", forecasts, Map.of("fields", FIELD));
            double[] neutral = own.request().multipliers().neutral();
            double[] rough = DoubleStream.generate(new Random(1)::nextGaussian)
                    .limit(neutral.length)
                    .map(z -> z / 2)
                    .toArray();
            return Stream.of(neutral, rough)
                    .map(point -> verdict(study, file, forecasts, own, point))
                    .toList();
        } catch (InputException e) {
            Matcher cause =
                    Pattern.compile("does not implement ([^(,]*)|(DISU)").matcher(String.valueOf(e.getMessage()));
            return List.of(
                    cause.find()
                            ? new Verdict(
                                    "refused: "
                                            + Objects.requireNonNullElse(cause.group(1), "DISU")
                                                    .strip(),
                                    "")
                            : new Verdict("refused as faulty", String.valueOf(e.getMessage())));
        }
    }

    private static Verdict verdict(BareStudy study, Path file, List<?> forecasts, FlowEngine own, double[] point) {
        Outcome ours = own.predictAll(new double[][] {point}).get(0);
        String failure = "";
        for (double tolerance : new double[] {1e-9, 1e-7}) {
            try (Model program = study.open(
                    file, "mf6", forecasts, Map.of("fields", FIELD, "head_tolerance", tolerance, "timeout", 60))) {
                double[] theirs = program.predict(point);
                return ours instanceof Outcome.Failure failed
                        ? new Verdict(
                                failed.reason().contains("dry")
                                        ? "fails: a cell dries without NEWTON"
                                        : "fails to converge",
                                failed.reason())
                        : compare(own.request(), ((Outcome.Values) ours).values(), theirs);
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

    /** With NEWTON, a dry cell that no water reaches balances at a range of heads, so dry cells are counted apart. */
    private static Verdict compare(FlowRequest request, double[] own, double[] theirs) {
        double heads = 0;
        double dry = 0;
        double flows = 0;
        double largest = 1;
        for (int k = 0; k < own.length; k++) {
            double difference = Math.abs(own[k] - theirs[k]);
            if (!(request.outputs().get(k).probe() instanceof Probe.Head head)) {
                flows = Math.max(flows, difference);
                largest = Math.max(largest, Math.abs(theirs[k]));
            } else if (Math.max(own[k], theirs[k]) < request.model().grid().bottom(head.cell()) + 1e-5) {
                dry = Math.max(dry, difference);
            } else {
                heads = Math.max(heads, difference);
            }
        }
        return new Verdict(
                heads <= 1e-5 && flows <= 1e-4 * largest
                        ? (dry <= 1e-5 ? "agrees" : "agrees but for dry cells")
                        : "DIFFERS",
                String.format(Locale.ROOT, "heads %.1e, flows %.1e of the largest", heads, flows / largest));
    }
}
