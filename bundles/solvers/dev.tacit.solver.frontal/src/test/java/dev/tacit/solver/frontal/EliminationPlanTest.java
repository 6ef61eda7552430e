package dev.tacit.solver.frontal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Stencil;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EliminationPlanTest {
    private static Diffusion box(int nx, int ny, double diagonal) {
        boolean[] active = new boolean[nx * ny];
        Arrays.fill(active, true);
        boolean[] unknown = new boolean[(nx + 1) * (ny + 1)];
        Arrays.fill(unknown, nx + 1, unknown.length, true);
        Stencil stencil = new Stencil(new double[][] {{1}, {1}, {1}, {1}, {diagonal}, {diagonal}});
        return new Diffusion(nx, ny, stencil, active, unknown, new double[unknown.length]);
    }

    /** George's dissection of an n by n grid takes 829/84 n^3 multiplications. Diamonds halve that. */
    @Test
    void theWorkIsWithinTheBoundOfNestedDissection() {
        long bound = 829L * 101 * 101 * 101 / 84;
        assertThat(new FrontalSolver(box(100, 100, 1), new int[0]).multiplyAdds())
                .isLessThan(bound);
        assertThat(new FrontalSolver(box(100, 100, 0), new int[0]).multiplyAdds())
                .isLessThan(bound / 2);
    }

    @ParameterizedTest
    @CsvSource({"90, 90, 0", "90, 90, 1", "600, 7, 0", "1, 2000, 1"})
    void theEstimateOfMemoryCoversTheFactorWithoutWaste(int nx, int ny, double diagonal) {
        Diffusion system = box(nx, ny, diagonal);
        long factor = SymbolicFactorization.plan(system, new int[0]).entries(0) * Double.BYTES;
        assertThat(FrontalSolver.bytes(system)).isBetween(factor, 5 * factor);
    }

    @Test
    void theEstimateCoversTheAnalysisOfAGridThatIsNearlyAllInactive() {
        Diffusion full = box(300, 300, 0);
        boolean[] active = new boolean[300 * 300];
        boolean[] unknown = new boolean[full.nodes()];
        Arrays.fill(active, 0, 2 * 300, true);
        Arrays.fill(unknown, 301, 2 * 301, true);
        Diffusion strip = new Diffusion(300, 300, full.stencil(), active, unknown, new double[full.nodes()]);
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        // The first analysis also loads classes.
        SymbolicFactorization.plan(strip, new int[0]);
        long before = threads.getCurrentThreadAllocatedBytes();
        SymbolicFactorization.plan(strip, new int[0]);
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        assertThat(FrontalSolver.bytes(strip)).isGreaterThan(allocated);
    }

    @Test
    void panelsThatNoWantedNodeNeedsShareTheirMemory() {
        EliminationPlan plan = SymbolicFactorization.plan(box(90, 90, 0), new int[] {4000});
        assertThat(plan.compactEntries()).isLessThan(plan.wholeEntries() / 3);
    }
}
