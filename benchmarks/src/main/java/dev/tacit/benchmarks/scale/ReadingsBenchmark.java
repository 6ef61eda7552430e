package dev.tacit.benchmarks.scale;

import dev.tacit.api.model.Field;
import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How the time and memory of a whole run grow with the number of readings.
 *
 * <p>JVM options: -Xmx1g
 */
public final class ReadingsBenchmark {
    private ReadingsBenchmark() {}

    public static void main(String[] args) throws IOException {
        measure(1000);
        double[] before = {Double.NaN, Double.NaN};
        for (int count = 1000; count <= 100_000; count *= 10) {
            double[] now = measure(count);
            String growth = Double.isNaN(before[0]) ? "" : " (%.1f and %.1f times the last)";
            Bench.print(
                    "%,7d readings: %.2f s of CPU, %.1f MB held" + growth,
                    count,
                    now[0],
                    now[1],
                    now[0] / before[0],
                    now[1] / before[1]);
            before = now;
        }
    }

    /** The seconds from opening the example to its 1,000th draw, and the heap that the open study then holds. */
    private static double[] measure(int count) throws IOException {
        Path file = readings(count);

        double empty = Bench.megabytes();
        double start = Bench.cpuSeconds();
        try (Study study = Bench.open(Bench.EXAMPLE, 1, "observations.file=" + file)) {
            Bench.sample(study, "sampler.samples=1000");
            return new double[] {Bench.cpuSeconds() - start, Bench.megabytes() - empty};
        }
    }

    /** At random points, of a field with ln K = 1. The noise grows with their number, so that the posterior stays alike. */
    private static Path readings(int count) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double sd = 0.4 * Math.sqrt(count);
        String[] points = IntStream.range(0, count)
                .mapToObj(n -> random.nextDouble() + "," + random.nextDouble())
                .toArray(String[]::new);
        Path file = Bench.freshFolder().resolveSibling("readings.csv");
        write(file, points, new double[count], sd);
        try (Study study = Bench.open(Bench.EXAMPLE, 1, "observations.file=" + file)) {
            double[] logK = new double[((Field) study.model().inputs()).size()];
            Arrays.fill(logK, 1);
            write(
                    file,
                    points,
                    Arrays.stream(study.model().predict(logK))
                            .map(head -> random.nextGaussian(head, sd))
                            .toArray(),
                    sd);
        }
        return file;
    }

    private static void write(Path file, String[] points, double[] values, double sd) throws IOException {
        Files.writeString(
                file,
                IntStream.range(0, points.length)
                        .mapToObj(n -> points[n] + "," + values[n] + "," + sd)
                        .collect(Collectors.joining("\n", "x,y,value,sd\n", "\n")));
    }
}
