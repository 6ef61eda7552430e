package dev.tacit.benchmarks.sampling;

import dev.tacit.benchmarks.Bench;
import dev.tacit.benchmarks.Shipped;
import dev.tacit.commands.simulate.Simulator;
import dev.tacit.core.Study;
import dev.tacit.core.Workbench;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.store.data.Estimate;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fine solves that the MAP costs, and its error, over 20 simulated truths for each of several ladders.
 *
 * <p>The readings have the example's places and sds. The error is the largest over the parameters, in Laplace sds, against
 * a search with a thousandth of the tolerance.
 */
public final class LadderBenchmark {
    private static final int TRUTHS = 20;
    private static final Workbench WORKBENCH = new Workbench(Shipped.providers());

    private LadderBenchmark() {}

    public static void main(String[] args) {
        measure("model.cells=64", "optimizer.grids=[16,32]");
        measure("model.cells=64", "optimizer.grids=[]");
        measure("model.cells=47", "optimizer.grids=[11,23]");
        measure("model.cells=32", "optimizer.grids=[8,16]");
        measure("model.cells=64", "optimizer.grids=[16,32]", "prior.modes=100", "prior.length=0.2");
        measure("model.cells=32", "optimizer.grids=[8,16]", "prior.modes=100", "prior.length=0.2");
    }

    private static void measure(String... settings) {
        double[] solves = new double[TRUTHS];
        double worst = 0;
        for (int truth = 0; truth < TRUTHS; truth++) {
            OpenOptions options =
                    OpenOptions.of(Stream.concat(Stream.of(settings), Stream.of("sampler.seed=" + (truth + 1)))
                            .toArray(String[]::new));
            Path simulated = Simulator.simulate(
                            WORKBENCH,
                            Bench.EXAMPLE,
                            options,
                            RunDestination.bare(Bench.freshFolder()),
                            Listener.SILENT)
                    .study();
            try (Study study = WORKBENCH.open(simulated, options, Listener.SILENT)) {
                Estimate found = study.optimize(List.of(), Listener.SILENT);
                solves[truth] = found.optimize().solves();
                worst = Math.max(
                        worst, error(found, study.optimize(List.of("optimizer.tolerance=1e-5"), Listener.SILENT)));
            }
        }
        Bench.print(
                "%-72s median %5.1f solves, most %5.1f; worst error %.4f sd",
                String.join(" ", settings),
                Bench.median(solves),
                Arrays.stream(solves).max().orElseThrow(),
                worst);
    }

    private static double error(Estimate found, Estimate exact) {
        return IntStream.range(0, exact.laplaceSd().length)
                .mapToDouble(k -> Math.abs(found.map().theta()[k] - exact.map().theta()[k]) / exact.laplaceSd()[k])
                .max()
                .orElseThrow();
    }
}
