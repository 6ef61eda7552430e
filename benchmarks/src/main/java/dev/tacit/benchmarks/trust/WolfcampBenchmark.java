package dev.tacit.benchmarks.trust;

import dev.tacit.api.Table;
import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import dev.tacit.io.Tables;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** Ten-fold cross-validation on the Wolfcamp aquifer's measured heads, beside a least-squares plane. */
public final class WolfcampBenchmark {
    private static final Path STUDY = Path.of("examples/wolfcamp/study.toml");
    private static final Path HEADS = Path.of(System.getProperty("wolfcamp", "../shared/data/wolfcamp/heads.csv"));
    private static final int FOLDS = 10;
    private static final double STATED_SD = 50;

    /** The 95th percentile of N(0, 1). */
    private static final double Z = 1.6448536269514722;

    private record Well(double x, double y, double head) {}

    private record Miss(double model, double plane, double sd) {}

    private WolfcampBenchmark() {}

    public static void main(String[] args) throws IOException {
        if (!Files.exists(HEADS)) {
            Bench.print(
                    "Skipped: there is no %s. Name a table of x, y and head with JAVA_OPTS=-Dwolfcamp=FILE.", HEADS);
            return;
        }
        Table table = Tables.read(HEADS, List.of("x", "y", "head"), System.err::println);
        List<Miss> misses = new ArrayList<>();
        for (int fold = 0; fold < FOLDS; fold++) {
            misses.addAll(predict(wells(table, fold, false), wells(table, fold, true)));
        }
        long covered = misses.stream()
                .filter(miss -> Math.abs(miss.model) <= Z * miss.sd)
                .count();
        List<Double> gains = misses.stream()
                .map(miss -> miss.plane * miss.plane - miss.model * miss.model)
                .toList();
        double gain = gains.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
        Bench.print(
                "Held-out RMS error: %.1f m, and the plane's %.1f m",
                rms(misses, Miss::model), rms(misses, Miss::plane));
        Bench.print(
                "Gain in squared error: %.0f +- %.0f m^2",
                gain, rms(gains, each -> each - gain) / Math.sqrt(gains.size() - 1.0));
        Bench.print(
                "90%% intervals cover %d of %d heads (%.1f%%)",
                covered, misses.size(), 100.0 * covered / misses.size());
    }

    private static List<Well> wells(Table table, int fold, boolean heldOut) {
        return IntStream.range(0, table.rows())
                .filter(row -> (row % FOLDS == fold) == heldOut)
                .mapToObj(row -> new Well(table.number(row, "x"), table.number(row, "y"), table.number(row, "head")))
                .toList();
    }

    /** The boundary's plane is fitted anew, so that the held-out heads reach the model in no way. */
    private static List<Miss> predict(List<Well> known, List<Well> heldOut) throws IOException {
        SimpleMatrix heads =
                new SimpleMatrix(known.stream().mapToDouble(Well::head).toArray());
        SimpleMatrix plane = design(known).solve(heads);
        Path file = Bench.freshFolder().resolveSibling("heads.csv");
        Files.writeString(
                file,
                known.stream()
                        .map(w -> w.x + "," + w.y + "," + w.head)
                        .collect(Collectors.joining("\n", "x,y,head\n", "\n")));
        String forecasts = heldOut.stream()
                .map(w -> "{name='" + w.x + " " + w.y + "', x=" + w.x + ", y=" + w.y + "}")
                .collect(Collectors.joining(", ", "model.forecasts=[", "]"));
        String edge =
                "model.boundary.rest.head='" + plane.get(0) + " + " + plane.get(1) + " * x + " + plane.get(2) + " * y'";
        Summary summary;
        try (Study study = Bench.open(
                STUDY,
                Runtime.getRuntime().availableProcessors(),
                "observations.file=" + file,
                "observations.sd=" + STATED_SD,
                forecasts,
                edge)) {
            summary = Bench.sample(study, "sampler.samples=1600");
        }
        Summary.Quantity factor = Objects.requireNonNull(summary.noise());
        double noise = STATED_SD * Math.hypot(factor.mean(), factor.sd());
        Bench.print(
                "%d held out: noise %.1f m, ess %.0f, reliable %s",
                heldOut.size(), noise, summary.ess(), String.valueOf(summary.reliable()));
        SimpleMatrix onPlane = design(heldOut).mult(plane);
        return IntStream.range(0, heldOut.size())
                .mapToObj(n -> {
                    Summary.Prediction head = summary.forecasts().get(n);
                    double truth = heldOut.get(n).head;
                    return new Miss(head.mean() - truth, onPlane.get(n) - truth, Math.hypot(head.sd(), noise));
                })
                .toList();
    }

    private static SimpleMatrix design(List<Well> wells) {
        return new SimpleMatrix(
                wells.stream().map(w -> new double[] {1, w.x, w.y}).toArray(double[][]::new));
    }

    private static <T> double rms(List<T> items, Function<T, Double> value) {
        return Math.sqrt(
                items.stream().map(value).mapToDouble(v -> v * v).average().orElseThrow());
    }
}
