package dev.tacit.benchmarks.scale;

import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import dev.tacit.core.study.Listener;
import dev.tacit.store.data.Estimate;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cost of the MAP and Hessian with up to 2,000 modes at 256 cells, in a 2 GB heap.
 *
 * <p>The data are the example's 49 readings, and the prior's length is 0.05.
 *
 * <p>JVM options: -Xmx2g
 */
public final class ModesBenchmark {
    private ModesBenchmark() {}

    public static void main(String[] args) {
        for (int modes : new int[] {250, 500, 1000, 2000}) {
            String[] settings = {
                "model.cells=256", "prior.length=0.05", "prior.modes=" + modes, "optimizer.grids=[32, 64, 128]"
            };
            try (Study study = Bench.open(Bench.EXAMPLE, 2, settings)) {
                Estimate low = study.optimize(List.of("sampler.hessian=low-rank"), Listener.SILENT);
                Estimate full = study.optimize(List.of(), Listener.SILENT);
                double gap = IntStream.range(0, modes)
                        .mapToDouble(k -> Math.abs(low.laplaceSd()[k] / full.laplaceSd()[k] - 1))
                        .max()
                        .orElseThrow();
                Bench.print(
                        "%,5d modes: MAP %.1f solves; low-rank %.0f solves, rank %d; gauss-newton %.0f solves;"
                                + " sds differ by %.1g; %.1f s",
                        modes,
                        low.optimize().solves(),
                        low.hessian().solves(),
                        low.map().precision().eigenvalues().length,
                        full.hessian().solves(),
                        gap,
                        low.optimize().seconds() + low.hessian().seconds());
            }
        }
    }
}
