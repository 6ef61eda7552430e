package dev.tacit.benchmarks.scale;

import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.Listener;
import dev.tacit.report.HtmlReporter;
import dev.tacit.store.RunFolder;
import dev.tacit.store.StoredRun;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The example's report in a JVM that has written none, then a million draws run, reported and exported in 256 MB. */
final class ReportBenchmark {
    private ReportBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path example = Bench.freshFolder();
        try (Study study = Bench.open(Bench.EXAMPLE, 1)) {
            study.sample(List.of(), RunDestination.bare(example), Listener.SILENT);
        }
        try (RunFolder folder = RunFolder.open(example)) {
            StoredRun run = folder.result().orElseThrow();
            ThreadMXBean threads = ManagementFactory.getThreadMXBean();
            long cpu = threads.getCurrentThreadCpuTime();
            long start = System.nanoTime();
            new HtmlReporter().write(run);
            Bench.print(
                    "first report of the example: %.2f s (%.2f s of its thread's CPU), after a run of %.2f s on one thread",
                    (System.nanoTime() - start) / 1e9,
                    (threads.getCurrentThreadCpuTime() - cpu) / 1e9,
                    run.summary().seconds().total());
        }
        String large = Bench.freshFolder().toString();
        small(
                "run",
                Bench.EXAMPLE.toString(),
                "--out",
                large,
                "--samples",
                "1000000",
                "--set",
                "model.cells=16",
                "--set",
                "optimizer.grids=[16]");
        small("report", large);
        small("export", large);
    }

    /** Runs the launcher in a heap of 256 MB. */
    private static void small(String... arguments) {
        List<String> command = new ArrayList<>(List.of("./tacit"));
        command.addAll(List.of(arguments));
        ProcessBuilder program = new ProcessBuilder(command);
        program.environment().put("JAVA_OPTS", "-Xmx256m");
        Bench.print(
                "a million draws in a heap of 256 MB: %-7s%6.1f s",
                arguments[0], Bench.seconds(() -> Bench.execute(program)));
    }
}
