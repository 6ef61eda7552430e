package dev.tacit.benchmarks.sampling;

import dev.tacit.benchmarks.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The valley with every error set to 0.01, as a whole process, beside the built checkout -Drelease=FOLDER, or else nuts. */
public final class ValleyBenchmark {
    private static final int SEEDS = Integer.getInteger("seeds", 3);
    private static final Pattern EFFECTIVE = Pattern.compile("(?m)^Effective +([\\d,]+)");
    private static final Pattern COST = Pattern.compile("(?m)^Cost +([\\d,]+)");

    private ValleyBenchmark() {}

    public static void main(String[] args) throws IOException {
        Path readings = Files.writeString(
                Bench.freshFolder(),
                Files.readString(Path.of("examples/site/readings.csv")).replaceAll("(?m);0,\\d+$", ";0,01"));
        String release = System.getProperty("release");
        double[] ours = new double[SEEDS];
        double[] theirs = new double[SEEDS];
        for (int k = 0; k < SEEDS; k++) {
            ours[k] = secondsEach(".", "auto", readings, k + 1);
            theirs[k] = release == null
                    ? secondsEach(".", "nuts", readings, k + 1)
                    : secondsEach(release, "auto", readings, k + 1);
        }
        Bench.compare(
                "An effective sample by auto",
                Bench.median(ours),
                release == null ? "nuts" : "the release",
                Bench.median(theirs),
                4);
    }

    private static double secondsEach(String checkout, String sampler, Path readings, int seed) {
        ProcessBuilder tacit = new ProcessBuilder(
                checkout + "/tacit",
                "run",
                checkout + "/examples/site/study.toml",
                "--sampler",
                sampler,
                "--ess",
                "1000",
                "--set",
                "observations.file=" + readings,
                "--set",
                "sampler.seed=" + seed,
                "--out",
                Bench.freshFolder().toString());
        long start = System.nanoTime();
        String printed = Bench.execute(tacit);
        double seconds = (System.nanoTime() - start) / 1e9;
        double ess = figure(EFFECTIVE, printed);
        Bench.print(
                "%s/tacit, %s, seed %d: ESS %.0f in %.1f s, %.0f solves each",
                checkout, sampler, seed, ess, seconds, figure(COST, printed) / ess);
        return seconds / ess;
    }

    private static double figure(Pattern line, String printed) {
        Matcher found = line.matcher(printed);
        if (!found.find()) {
            throw new IllegalStateException("no line matches " + line + " in:\n" + printed);
        }
        return Double.parseDouble(found.group(1).replace(",", ""));
    }
}
