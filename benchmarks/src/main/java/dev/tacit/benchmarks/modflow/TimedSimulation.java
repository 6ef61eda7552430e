package dev.tacit.benchmarks.modflow;

import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Outcome;
import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.request.FlowEngine;
import dev.tacit.model.modflow.request.Multiplier;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulation in the native engine, with a field on K, three factors, and 30 heads at each of 12 times. Times are of the CPU. */
public final class TimedSimulation {
    private final Path file;
    private final FlowEngine engine;
    private final CellGrid grid;
    private final int outputs;
    private final SplittableRandom random = new SplittableRandom(1);

    public TimedSimulation(Path file) {
        this.file = file;
        FlowSimulation simulation = FlowSimulation.read(file);
        grid = simulation.flowModel(simulation.flowModels().get(0)).grid();
        double[] ends = simulation.time().ends();
        List<Map<String, Object>> heads = random.ints(0, grid.cells())
                .filter(grid::active)
                .distinct()
                .limit(30)
                .boxed()
                .flatMap(cell -> IntStream.rangeClosed(1, 12)
                        .map(k -> k * (ends.length - 1) / 12)
                        .distinct()
                        .mapToObj(step -> BareStudy.head(grid, cell, ends[step])))
                .toList();
        outputs = heads.size();
        engine = (FlowEngine) new BareStudy(file.resolveSibling("scratch"))
                .open(
                        file,
                        "native",
                        heads,
                        Map.of(
                                "fields", List.of(Map.of("name", "lnk", "property", "k")),
                                "factors",
                                        Stream.of("k33", "sy", "recharge")
                                                .map(name -> Map.of("name", name, "property", name))
                                                .toList()));
    }

    public int batchSize() {
        return engine.batchSize();
    }

    /** For one point of a batch of new ones. */
    public double forwardSeconds(int batch) {
        double[][] points = points(batch);
        return seconds(() -> require(engine.predictAll(points))) / batch;
    }

    /** The same with the gradient of a weighted sum of the outputs. */
    public double gradientSeconds(int batch) {
        double[][] points = points(batch);
        double[][] weights = Stream.generate(this::weights).limit(batch).toArray(double[][]::new);
        return seconds(() -> {
                    Linearization at = engine.linearize(points);
                    require(at.outcomes());
                    if (Stream.of(at.adjoint(weights)).anyMatch(gradient -> Double.isNaN(gradient[0]))) {
                        throw new IllegalStateException("an adjoint failed");
                    }
                })
                / batch;
    }

    /** For one of 32 rows of the Jacobian, at a point that has been solved. */
    public double rowSeconds() {
        Linearization at = engine.linearize(points(1));
        double[][][] weights =
                Stream.generate(() -> new double[][] {weights()}).limit(32).toArray(double[][][]::new);
        return seconds(() -> at.adjoints(weights)) / weights.length;
    }

    /** mf6's whole run and its solves alone, on the files as they stand, which must ask for its profile. */
    public double[] programSeconds() throws IOException {
        Process program = new ProcessBuilder("mf6")
                .directory(file.resolveSibling("").toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (program.onExit().join().exitValue() != 0) {
            throw new IllegalStateException("mf6 failed on " + file);
        }
        String listing = Files.readString(file.resolveSibling("mfsim.lst"));
        return Stream.of("Run", "Solve \\(1\\)")
                .mapToDouble(name -> Double.parseDouble(Pattern.compile("] " + name + ": +([0-9.]+)s")
                        .matcher(listing)
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1)))
                .toArray();
    }

    /** The field is a sum of 20 waves about 3 km long, with an sd of 0.7. The factors' logarithms have an sd of 0.2. */
    private double[][] points(int count) {
        return Stream.generate(this::point).limit(count).toArray(double[][]::new);
    }

    private double[] point() {
        double[] input = engine.request().multipliers().neutral();
        for (Multiplier one : engine.request().multipliers().all()) {
            input[one.offset()] = one.isField() ? 0 : Math.exp(0.2 * random.nextGaussian());
            for (int wave = 0; wave < 20 && one.isField(); wave++) {
                double[] numbers = {
                    random.nextGaussian() / 700, random.nextGaussian() / 700, random.nextDouble(2 * Math.PI)
                };
                for (int column = 0; column < grid.columns(); column++) {
                    double[] place = grid.mapCentre(column);
                    if (one.pointOfColumn()[column] >= 0) {
                        input[one.offset() + one.pointOfColumn()[column]] += 0.7
                                / Math.sqrt(10)
                                * Math.cos(numbers[0] * place[0] + numbers[1] * place[1] + numbers[2]);
                    }
                }
            }
        }
        return input;
    }

    private double[] weights() {
        return DoubleStream.generate(random::nextGaussian).limit(outputs).toArray();
    }

    private static void require(List<Outcome> outcomes) {
        for (Outcome outcome : outcomes) {
            if (outcome instanceof Outcome.Failure failure) {
                throw new IllegalStateException(failure.reason());
            }
        }
    }

    private static double seconds(Runnable work) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }
}
