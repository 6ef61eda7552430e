package dev.tacit.benchmarks.modflow;

import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The exact posterior of the transient Freyberg model at an ESS of 400, and how far {@code ensemble} is from it.
 *
 * <p>JAVA_OPTS=-Dfreyberg=FOLDER names benchmarks/mf6_freyberg/template of PEST++. The readings are the case's 24 weighted
 * heads, and then all of its 650.
 */
public final class FreybergBenchmark {
    private static final String STUDY = """
        [model]
        type = "modflow"
        simulation = '%s'
        fields = [{ name = "lnk", property = "k" }]
        factors = [
          { name = "rain", property = "recharge" },
          { name = "sy", property = "sy" },
          { name = "k33", property = "k33" },
          { name = "bed", property = "conductance", package = "sfr_1" },
          { name = "pumping", property = "rate", package = "wel" },
        ]
        forecasts = [
          { name = "head", x = 375, y = 7625, layer = 1, time = 640 },
          { name = "headwater", package = "sfr_1", boundname = "headwater", time = 640 },
          { name = "tailwater", package = "sfr_1", boundname = "tailwater", time = 640 },
        ]

        [prior]
        type = "joint"
        fields = [{ name = "lnk", type = "kl", kernel = "matern", length = 1500, sd = 1, modes = 200 }]
        parameters = [
          { name = "rain", distribution = "log-normal", median = 1, log_sd = 0.3 },
          { name = "sy", distribution = "log-normal", median = 1, log_sd = 0.5 },
          { name = "k33", distribution = "log-normal", median = 1, log_sd = 1 },
          { name = "bed", distribution = "log-normal", median = 1, log_sd = 1 },
          { name = "pumping", distribution = "log-normal", median = 1, log_sd = 0.3 },
        ]

        [observations]
        file = "heads.csv"

        [sampler]
        ess = 400
        seed = 1
        """;

    private FreybergBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(Objects.requireNonNull(System.getProperty("freyberg"), "name a folder with -Dfreyberg"))
                .toAbsolutePath();
        for (boolean all : new boolean[] {false, true}) {
            Path file = Bench.freshFolder().resolveSibling("study.toml");
            Files.writeString(file, STUDY.formatted(folder.resolve("mfsim.nam")));
            Files.write(file.resolveSibling("heads.csv"), heads(folder, all));
            Summary exact = run(file, "auto");
            Summary ensemble = run(file, "ensemble");
            for (int k = 0; k < exact.forecasts().size(); k++) {
                Summary.Prediction want = exact.forecasts().get(k);
                Summary.Prediction got = ensemble.forecasts().get(k);
                Bench.print(
                        "%-10s %.5g +- %.3g. The ensemble is %+.2f sd off, with %.2f times the sd",
                        want.name(),
                        want.mean(),
                        want.sd(),
                        (got.mean() - want.mean()) / want.sd(),
                        got.sd() / want.sd());
            }
            distance(
                    "5 factors",
                    exact.parameters().subList(0, 5),
                    ensemble.parameters().subList(0, 5));
            distance(
                    "200 modes",
                    exact.parameters().subList(5, 205),
                    ensemble.parameters().subList(5, 205));
        }
    }

    /** A name such as trgw_2_33_7_20160131 has the layer, row and column from 0, and the date. Time 1 is the end of 2015. */
    private static List<String> heads(Path folder, boolean all) throws IOException {
        List<String> rows = new ArrayList<>(List.of("layer,y,x,time,value,sd"));
        for (String line : Files.readAllLines(folder.resolve("freyberg6_run.obs_data.csv"))) {
            String[] words = line.split("[_,]", -1);
            if (words[0].equals("trgw") && (all || Double.parseDouble(words[6]) > 0)) {
                long time = ChronoUnit.DAYS.between(
                        LocalDate.of(2015, 12, 30), LocalDate.parse(words[4], DateTimeFormatter.BASIC_ISO_DATE));
                rows.add(Integer.parseInt(words[1]) + 1 + "," + (9875 - 250 * Integer.parseInt(words[2])) + ","
                        + (125 + 250 * Integer.parseInt(words[3])) + "," + time + "," + words[5] + "," + 1 / 15.0);
            }
        }
        Bench.print("%n%d heads", rows.size() - 1);
        return rows;
    }

    private static Summary run(Path file, String sampler) {
        long start = System.nanoTime();
        double cpu = Bench.cpuSeconds();
        try (Study study = Bench.open(file, 2)) {
            Summary summary = Bench.sample(study, "sampler.type=" + sampler);
            Bench.print(
                    "%s: reliable %s, ESS %.0f, %.0f s (%.0f s of CPU), %s, %s",
                    sampler,
                    String.valueOf(summary.reliable()),
                    summary.ess(),
                    (System.nanoTime() - start) / 1e9,
                    Bench.cpuSeconds() - cpu,
                    String.valueOf(summary.chosen()),
                    summary.solves());
            return summary;
        }
    }

    private static void distance(String what, List<Summary.Quantity> exact, List<Summary.Quantity> ensemble) {
        double[] shifts = IntStream.range(0, exact.size())
                .mapToDouble(k -> Math.abs(ensemble.get(k).mean() - exact.get(k).mean())
                        / exact.get(k).sd())
                .sorted()
                .toArray();
        double[] ratios = IntStream.range(0, exact.size())
                .mapToDouble(k -> ensemble.get(k).sd() / exact.get(k).sd())
                .sorted()
                .toArray();
        Bench.print(
                "%s: the ensemble's means are %.2f sd off in the median and %.2f at most. Its sds are %.2f to %.2f times the exact, median %.2f",
                what,
                Bench.median(shifts),
                shifts[shifts.length - 1],
                ratios[0],
                ratios[ratios.length - 1],
                Bench.median(ratios));
    }
}
