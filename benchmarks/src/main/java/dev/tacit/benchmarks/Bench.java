package dev.tacit.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import dev.tacit.core.Study;
import dev.tacit.core.Workbench;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** What a benchmark needs: studies, clocks, the native baseline and lines of output. */
public final class Bench {
    public static final Path EXAMPLE = Path.of("examples/darcy/study.toml");

    /** A folder that lasts as long as one {@code benchmarks/run}. */
    private static final Path WORK =
            Path.of(Objects.requireNonNull(System.getenv("BENCHMARK_WORK"), "use benchmarks/run"));

    private Bench() {}

    /** Opens a study with every provider that ships. Overrides are {@code table.key=value}. */
    public static Study open(Path study, int threads, String... overrides) {
        return new Workbench(Shipped.providers())
                .open(study, OpenOptions.of(overrides).withThreads(threads), Listener.SILENT);
    }

    /** Samples into a scratch folder, with no report. */
    public static Summary sample(Study study, String... overrides) {
        return study.sample(List.of(overrides), RunDestination.bare(freshFolder()), Listener.SILENT)
                .summary();
    }

    public static Path freshFolder() {
        try {
            return Files.createTempDirectory(WORK, "run").resolve("out");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The seconds of the fastest native factorisation and solve, measured once in each {@code benchmarks/run}. */
    public static double baseline(int cells) {
        Path kept = WORK.resolve("baseline-" + cells);
        try {
            if (!Files.exists(kept)) {
                Files.writeString(kept, execute(new ProcessBuilder("benchmarks/baseline/run", "" + cells)));
            }
            String printed = Files.readString(kept).strip();
            return Double.parseDouble(printed.substring(printed.lastIndexOf(' '))) / 1e3;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a program to its end, and returns what it printed. */
    public static String execute(ProcessBuilder program) {
        try {
            Process process = program.redirectErrorStream(true).start();
            String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(String.join(" ", program.command()) + " failed:\n" + printed);
            }
            return printed;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Seconds by the clock. */
    public static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** The median seconds of so many runs, after one or more that warm the compiler for at least two seconds. */
    public static double warmSeconds(int runs, Runnable work) {
        double spent = 0;
        while (spent < 2) {
            spent += seconds(work);
        }
        return median(DoubleStream.generate(() -> seconds(work)).limit(runs).toArray());
    }

    public static double median(double... values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    /** Prints a time beside the one that it is compared with, and whether their ratio reaches the target. */
    public static void compare(String work, double seconds, String other, double otherSeconds, double target) {
        double ratio = otherSeconds / seconds;
        String times = String.format(Locale.ROOT, "%10.4g ms, %s %.4g ms", 1e3 * seconds, other, 1e3 * otherSeconds);
        print(
                "%-44s%s: %.2f times as fast (target %.1f, %s)",
                work, times, ratio, target, ratio >= target ? "met" : "MISSED");
    }

    public static double cpuSeconds() {
        return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime() / 1e9;
    }

    /** The heap in use after a collection. */
    public static double megabytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }
}
