package dev.tacit.benchmarks.scale;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tacit.benchmarks.Bench;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Four workers of eight slots on loopback with a model that sleeps 100 ms, and start-up without the feature. */
public final class ClusterBenchmark {
    private static final int WORKERS = 4;
    private static final int SLOTS = 8;
    private static final int DRAWS = 9600;
    private static final int SIZE = 30;

    private final Path folder = Files.createDirectories(Bench.freshFolder());
    private final List<Process> started = new ArrayList<>();

    private ClusterBenchmark() throws IOException {}

    public static void main(String[] args) throws IOException, InterruptedException {
        ClusterBenchmark benchmark = new ClusterBenchmark();
        try {
            benchmark.throughput();
        } finally {
            benchmark.started.forEach(Process::destroy);
            benchmark.started.forEach(process -> process.onExit().join());
        }
        benchmark.startUp();
    }

    private void throughput() throws IOException, InterruptedException {
        SleepingModel.deploy(Files.createDirectory(folder.resolve("deploy")).resolve("sleep.jar"));
        Files.writeString(folder.resolve("readings.csv"), "value,sd\n" + "1,1\n".repeat(SIZE));
        Files.writeString(folder.resolve("study.toml"), """
                model.type = "sleep"
                prior.type = "independent"
                prior.parameters = [{ name = "a", count = COUNT, distribution = "normal", mean = 0, sd = 1 }]
                observations.file = "readings.csv"
                sampler = { type = "linear", seed = 1 }
                """.replace("COUNT", "" + SIZE));
        String grid = freeAddress();
        for (int w = 0; w < WORKERS; w++) {
            String own = w == 0 ? grid : freeAddress();
            await(
                    start("worker" + w, "worker", "--cluster", grid, "--listen", own, "--slots", "" + SLOTS),
                    "worker" + w,
                    "is ready");
        }
        Process driver = start("driver");
        tell(driver, "open study.toml --cluster " + grid, "opened");
        tell(driver, "sample --samples " + DRAWS + " --out warm --no-report", "warmed");
        long before = driver.info().totalCpuDuration().orElseThrow().toNanos();
        tell(driver, "sample --samples " + DRAWS + " --out timed --no-report", "finished");
        double cpu = (driver.info().totalCpuDuration().orElseThrow().toNanos() - before) / 1e9 / DRAWS;

        double seconds = new ObjectMapper()
                .readTree(folder.resolve("timed/summary.json").toFile())
                .at("/seconds/sample")
                .asDouble();
        double perWorker = SLOTS * 1000.0 / SleepingModel.MILLIS;
        double share = DRAWS / seconds / (WORKERS * perWorker);
        Bench.print(
                "Throughput: %.1f draws a second, %.1f%% of the ideal %.0f (target 90%%, %s)",
                DRAWS / seconds, 100 * share, WORKERS * perWorker, share >= 0.9 ? "met" : "MISSED");
        Bench.print(
                "Driver: %.2f ms of CPU a task. Estimate: one core of it feeds %.0f such workers",
                1e3 * cpu, 1 / (cpu * perWorker));
    }

    /** Two copies of the installed product, one with the feature deleted, take turns. */
    private void startUp() {
        List<Path> homes = List.of(folder.resolve("with"), folder.resolve("without"));
        homes.forEach(
                home -> Bench.execute(new ProcessBuilder("cp", "-R", "runtime/target/home/tacit", home.toString())));
        Bench.execute(new ProcessBuilder("rm", "-r", "cluster", "cluster.bndrun")
                .directory(homes.get(1).resolve("features").toFile()));
        double[][] seconds = new double[2][9];
        for (int run = 0; run < 9; run++) {
            for (int h = 0; h < 2; h++) {
                ProcessBuilder tacit =
                        new ProcessBuilder(homes.get(h).resolve("tacit").toString(), "services");
                seconds[h][run] = Bench.seconds(() -> Bench.execute(tacit));
            }
        }
        Bench.print(
                "Start-up: %.2f s with the feature present, %.2f s with it deleted",
                Bench.median(seconds[0]), Bench.median(seconds[1]));
    }

    private Process start(String log, String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of(Path.of("tacit").toAbsolutePath().toString()), Stream.of(arguments))
                        .toList());
        builder.environment().put("TACIT_DEPLOY", folder.resolve("deploy").toString());
        Process process = builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile())
                .start();
        started.add(process);
        return process;
    }

    private void tell(Process driver, String command, String mark) throws IOException, InterruptedException {
        driver.getOutputStream().write((command + "\necho " + mark + "!\n").getBytes(StandardCharsets.UTF_8));
        driver.getOutputStream().flush();
        await(driver, "driver", mark + "!");
    }

    private void await(Process process, String log, String text) throws IOException, InterruptedException {
        while (!Files.readString(folder.resolve(log)).contains(text)) {
            if (!process.isAlive()) {
                throw new IllegalStateException(log + " ended:\n" + Files.readString(folder.resolve(log)));
            }
            Thread.sleep(200);
        }
    }

    private static String freeAddress() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return "127.0.0.1:" + socket.getLocalPort();
        }
    }
}
