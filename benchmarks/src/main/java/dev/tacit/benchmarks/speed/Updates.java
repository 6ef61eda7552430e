package dev.tacit.benchmarks.speed;

import dev.tacit.solver.frontal.Kernels;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The kernel that does nearly all multiply-adds, on one block of a large front. */
@State(Scope.Thread)
public class Updates {
    private static final int ROWS = 128;
    private static final int COLUMNS = 32;
    private static final int PIVOTS = 16;

    /** For each lane, in the lower triangle. */
    static final double MULTIPLY_ADDS = PIVOTS * (ROWS * COLUMNS - COLUMNS * (COLUMNS - 1) / 2.0);

    @Param("lanes")
    public String kernels = "";

    private final int[] rows = IntStream.range(0, ROWS + Kernels.OVERRUN).toArray();
    private Kernels chosen = Solves.kernels("scalar");
    private double[] memory = {};

    @Setup
    public void prepare() {
        chosen = Solves.kernels(kernels);
        memory = new SplittableRandom(1)
                .doubles((PIVOTS + COLUMNS + 1L) * (ROWS + 1) * chosen.lanes())
                .toArray();
    }

    @Benchmark
    public double[] update() {
        int stride = (ROWS + 1) * chosen.lanes();
        int from = chosen.origin(memory);
        chosen.update(memory, from, stride, PIVOTS, ROWS, COLUMNS, rows, 0, from + PIVOTS * stride, stride);
        return memory;
    }
}
