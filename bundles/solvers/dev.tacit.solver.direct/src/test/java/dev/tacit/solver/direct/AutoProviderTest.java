package dev.tacit.solver.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Solver;
import dev.tacit.api.solver.Stencil;
import dev.tacit.solver.frontal.FrontalSolver;
import dev.tacit.solver.frontal.HeapLimit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AutoProviderTest {
    private static final int CELLS = 40;
    private static final Diffusion STRIP = strip();
    private static final long NEED = FrontalSolver.bytes(STRIP);

    private final List<String> asked = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** One row of cells with a conductance of kappa along x, fixed at the left end. */
    private static Diffusion strip() {
        Stencil stencil = new Stencil(new double[][] {{0.5}, {0.5}, {0.5}, {0.5}, {0}, {0}});
        boolean[] active = new boolean[CELLS];
        Arrays.fill(active, true);
        boolean[] unknown = new boolean[2 * (CELLS + 1)];
        for (int node = 0; node < unknown.length; node++) {
            unknown[node] = node % (CELLS + 1) != 0;
        }
        return new Diffusion(CELLS, 1, stencil, active, unknown, new double[unknown.length]);
    }

    private Solver prepare(long heap, String... names) {
        Context context = new Context() {
            @Override
            public int threads() {
                return 2;
            }

            @Override
            public Path scratch() {
                throw new UnsupportedOperationException();
            }

            @Override
            public void note(String message) {
                notes.add(message);
            }

            @Override
            public void warn(String message) {
                notes.add(message);
            }

            @Override
            public List<String> names(Class<? extends Provider> kind) {
                return List.of(names);
            }

            @Override
            public <P extends Provider> P provider(Class<P> kind, String name) {
                asked.add(name);
                return kind.cast(new DirectProvider());
            }
        };
        return new AutoProvider(new HeapLimit(heap)).prepare(STRIP, new int[] {CELLS}, Settings.of(Map.of()), context);
    }

    @Test
    void withRoomTheDirectSolverAddsResistancesInSeries() {
        double[] kappa =
                IntStream.rangeClosed(1, CELLS).mapToDouble(k -> 1.0 / k).toArray();
        double[] load = new double[STRIP.nodes()];
        load[CELLS] = 0.5;
        load[2 * CELLS + 1] = 0.5;
        Solver solver = prepare(2 * NEED, "direct", "bddc");
        double head = solver.solveAt(new double[][] {kappa}, new double[][][] {{load}})
                .get(0)
                .values()[0][0];
        assertThat(head).isCloseTo(CELLS * (CELLS + 1) / 2.0, within(1e-9));
        assertThat(solver.description()).isEqualTo("direct, scalar");
        assertThat(asked).containsExactly("direct");
        assertThat(notes).isEmpty();
    }

    @Test
    void aTightHeapGetsBddcAndANote() {
        prepare(NEED * 3 / 2, "direct", "bddc");
        assertThat(asked).containsExactly("bddc");
        assertThat(notes).singleElement().asString().contains("BDDC", "-Xmx");
    }

    @Test
    void whatNoSolverCanHoldIsRefused() {
        assertThatThrownBy(() -> prepare(NEED * 3 / 2, "direct")).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> prepare(NEED, "direct", "bddc"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("model.cells", "40 x 1 cells", "-Xmx");
        assertThat(asked).isEmpty();
    }
}
