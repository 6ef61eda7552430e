package dev.tacit.optimizer.gaussnewton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Settings;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Target;
import dev.tacit.testkit.Forward;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTarget;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussNewtonTest {
    /** Rosenbrock's residuals. The sds are so small that the prior moves the minimum from (1, 1) by about 3e-6. */
    private static final Forward VALLEY = t -> new double[] {10 * (t[1] - t[0] * t[0]), t[0]};

    private static final double SD = 1e-3;

    private final MemoryContext context = new MemoryContext();

    private static MemoryTarget valley(Forward forward) {
        return MemoryTarget.of(2, new double[] {0, 1}, new double[] {SD, SD}, forward);
    }

    private Optimum minimize(Target target, Map<String, ?> settings) {
        return new GaussNewton().minimize(target, new double[] {-1.2, 1}, Settings.of(settings), context);
    }

    private void assertSolves(Target target) {
        Optimum found = minimize(target, Map.of());
        assertThat(found.converged()).isTrue();
        assertThat(found.point().theta()).containsExactly(new double[] {1, 1}, within(0.05 * SD));
    }

    @Test
    void aLinearProblemIsSolvedToRounding() {
        MemoryTarget target =
                MemoryTarget.of(2, new double[] {1, 1}, new double[] {1, 1}, t -> new double[] {2 * t[0], 3 * t[1]});

        // One reading of 1 with slope a gives the mean a / (1 + a^2).
        assertThat(minimize(target, Map.of()).point().theta()).containsExactly(new double[] {0.4, 0.3}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBentValleyIsFollowed(boolean adjoint) {
        assertSolves(adjoint ? valley(VALLEY) : valley(VALLEY).withoutAdjoint());
    }

    @Test
    void aCoarseLevelThatFailsIsSkippedWithANote() {
        assertSolves(valley(VALLEY).withLevel(0.1, t -> new double[] {Double.NaN, 0}));
        assertThat(context.notes()).singleElement().asString().contains("skips a coarse level");
    }

    @Test
    void aWallOfFailuresIsNoMinimum() {
        Optimum found = minimize(valley(t -> t[0] > 0 ? new double[] {Double.NaN, 0} : VALLEY.outputs(t)), Map.of());

        assertThat(found.converged()).isFalse();
        assertThat(found.point().failed()).isFalse();
        assertThat(context.notes()).singleElement().asString().contains("the model fails on the way");
    }

    @Test
    void theLimitOnIterationsBindsAndIsNamed() {
        Optimum found = minimize(valley(VALLEY), Map.of("iterations", 1L));

        assertThat(found.iterations()).isOne();
        assertThat(found.converged()).isFalse();
        assertThat(context.notes()).singleElement().asString().contains("Raise optimizer.iterations");
    }
}
