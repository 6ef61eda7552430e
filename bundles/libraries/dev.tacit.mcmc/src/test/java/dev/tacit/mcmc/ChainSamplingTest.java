package dev.tacit.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.CrankNicolson;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.kernel.Move;
import dev.tacit.mcmc.nuts.NoUTurn;
import dev.tacit.sampling.StudentDensity;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.Marginal;
import dev.tacit.testkit.Forward;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTarget;
import dev.tacit.testkit.Problem;
import dev.tacit.testkit.SamplerContract;
import dev.tacit.testkit.SeededRandomness;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainSamplingTest {
    private static final Kernel NUTS = new NoUTurn(NoUTurn.ACCEPTANCE, NoUTurn.DEPTH);

    private final MemoryContext context = new MemoryContext();

    private ChainSampling chains(Target target, List<Mode> modes, Kernel kernel, int warmup) {
        SamplingJob job = new SamplingJob(target, modes, Settings.of(Map.of()), new SeededRandomness(1), context);
        return new ChainSampling(job, kernel, ChainSampling.warmup(warmup));
    }

    /** Observes the first two parameters as 0, so that their posterior variances are 1/10,001 and 1/101. */
    private static MemoryTarget gaussian(int dimension) {
        return MemoryTarget.of(dimension, new double[2], new double[] {0.01, 0.1}, new Forward() {
            @Override
            public double[] outputs(double[] theta) {
                return Arrays.copyOf(theta, 2);
            }

            @Override
            public double[][] jacobian(double[] theta) {
                return new double[][] {Vectors.unit(dimension, 0), Vectors.unit(dimension, 1)};
            }
        });
    }

    /** A Hessian that is 25 times too stiff in the first direction, and as much too soft in the second. */
    private static List<Mode> misshapen(int dimension) {
        double[][] axes = {Vectors.unit(dimension, 0), Vectors.unit(dimension, 1)};
        return List.of(new Mode(new double[dimension], 0, new Precision(dimension, new double[] {250_000, 4}, axes)));
    }

    private static Marginal marginal(List<Draw> draws, ToDoubleFunction<double[]> quantity) {
        return DrawAnalysis.of(Sampling.Kind.CHAINS, draws)
                .describe(draws.stream()
                        .mapToDouble(draw -> quantity.applyAsDouble(draw.point().theta()))
                        .toArray());
    }

    /** With the Hessian as it stands, a trajectory takes over 30 steps. 300 dimensions are too many to refit in full. */
    @ParameterizedTest
    @ValueSource(ints = {5, 300})
    void warmUpMendsAWrongHessian(int dimension) {
        ChainSampling chains = chains(gaussian(dimension), misshapen(dimension), NUTS, 40);
        Marginal scaled = marginal(SamplerContract.draw(chains, 640), theta -> 10_001 * theta[0] * theta[0]);
        assertThat(chains.figures().get("leapfrog_steps")).isLessThan(16);
        assertThat(scaled.mean()).isCloseTo(1, within(4 * scaled.mcse()));
    }

    @Test
    void warmUpMendsAWrongHessianWithoutGradients() {
        List<Draw> draws = SamplerContract.draw(chains(gaussian(3), misshapen(3), CrankNicolson.kernel(), 200), 3200);
        Marginal scaled = marginal(draws, theta -> 10_001 * theta[0] * theta[0]);
        assertThat(scaled.ess()).isGreaterThan(400);
        assertThat(scaled.mean()).isCloseTo(1, within(4 * scaled.mcse()));
    }

    /** Were chains to wait for the deepest tree, their batches here would be under half full. */
    @Test
    void theLeastWorkIsOneBatchAndBatchesStayFull() {
        Problem problem = Problem.curved();
        ChainSampling chains = chains(problem.target(), problem.modes(), NUTS, 40);
        SamplerContract.draw(chains, 1600);
        double start = problem.target().solves();
        for (int batch = 0; batch < 500; batch++) {
            double before = problem.target().solves();
            chains.next(1);
            assertThat(problem.target().solves() - before).isBetween(2.0, 32.0);
        }
        assertThat((problem.target().solves() - start) / 500 / 32).isGreaterThan(0.8);
    }

    /** The wall is a hundred times too steep for the step. The mean is that of a normal cut off at 1, to within 0.005. */
    @Test
    void stepsAreCutWhereThePosteriorIsSteep() {
        MemoryTarget wall =
                MemoryTarget.of(1, new double[1], new double[] {0.01}, t -> new double[] {Math.max(0, t[0] - 1)});
        ChainSampling chains = chains(wall, List.of(wall.mode(0)), NUTS, 40);
        Marginal marginal = marginal(SamplerContract.draw(chains, 8000), theta -> theta[0]);
        assertThat(chains.figures().get("divergences")).isZero();
        assertThat(marginal.mean()).isCloseTo(-0.2876, within(0.005 + 4 * marginal.mcse()));
    }

    @Test
    void warmUpGoesOnWhereChainsMixSlowly() {
        MemoryTarget ridge =
                MemoryTarget.of(2, new double[1], new double[] {0.02}, t -> new double[] {t[1] - t[0] * t[0]});
        ChainSampling chains = chains(ridge, List.of(ridge.mode(0, 0)), CrankNicolson.kernel(), 100);
        SamplerContract.draw(chains, 1);
        assertThat(chains.figures().get("warmup")).isGreaterThan(100);
    }

    @Test
    void aTrajectoryRunsOnUntilItCanHaveCrossedTheWidestDirection() {
        assertThat(leapfrogSteps(0, 0.3)).isLessThan(32);
        assertThat(leapfrogSteps(16, 0.3)).isBetween(127, 255);
        // 32 of these steps go right round, and so look like no turn at all.
        assertThat(leapfrogSteps(2.14, 0.2)).isBetween(31, 63);
    }

    private static int leapfrogSteps(double width, double step) {
        MemoryTarget target = gaussian(3);
        ChainState start =
                DerivativeOrder.GRADIENT.evaluate(target, new double[1][3]).get(0);
        Move move = NUTS.begin(start, target.mode(0, 0, 0), step, width, new SeededRandomness(1).at(0, 0));
        int steps = 0;
        ChainState reached;
        do {
            double[][] wanted = {move.wanted()};
            reached = DerivativeOrder.GRADIENT.evaluate(target, wanted).get(0);
            steps++;
        } while (move.advance(reached).isEmpty());
        return steps;
    }

    @Test
    void chainsCutOffInWarmUpSayNothingOfCrossingsBetweenModes() {
        ChainSampling chains = chains(gaussian(3), misshapen(3), NUTS, 40);
        assertThat(chains.next(100)).isEmpty();
        assertThat(chains.doubts()).isEmpty();
    }

    @Test
    void divergencesAreCountedAndDoubted() {
        MemoryTarget cliff =
                MemoryTarget.of(1, new double[1], new double[] {1e-8}, t -> new double[] {Math.max(0, t[0] - 1.5)});
        ChainSampling chains = chains(cliff, List.of(cliff.mode(0)), NUTS, 0);
        List<Draw> draws = SamplerContract.draw(chains, 800);
        int diverging = chains.statistics().indexOf("diverging");
        assertThat(draws.stream()
                        .mapToDouble(draw -> draw.statistics()[diverging])
                        .sum())
                .isBetween(1.0, chains.figures().get("divergences"));
        assertThat(chains.doubts()).singleElement().asString().contains("diverged", "target_acceptance");
    }

    @Test
    void failedPointsAreCountedAndWarnedOfButAreNoDivergences() {
        Problem problem = Problem.failing();
        ChainSampling chains = chains(problem.target(), problem.modes(), NUTS, 40);
        SamplerContract.draw(chains, 800);
        assertThat(chains.figures().get("failed_proposals")).isGreaterThan(100);
        assertThat(chains.doubts()).isEmpty();
        assertThat(context.warnings()).singleElement().asString().contains("failed");
    }

    @Test
    void aModelThatAlwaysFailsStopsTheRun() {
        MemoryTarget broken = MemoryTarget.of(3, new double[1], new double[] {1}, t -> new double[] {Double.NaN});
        assertThatThrownBy(() -> SamplerContract.draw(chains(broken, misshapen(3), NUTS, 40), 1))
                .isInstanceOf(StopException.class)
                .hasMessageContaining("cannot start");
    }

    @Test
    void modesAreDoubtedUntilTheChainsHaveCrossedBetweenThem() {
        Problem problem = Problem.twoModes();
        ChainSampling chains = chains(problem.target(), problem.modes(), NUTS, 40);
        while (!chains.figures().containsKey("acceptance")) {
            chains.next(1);
        }
        assertThat(chains.doubts()).singleElement().asString().contains("wrong proportion");
        SamplerContract.draw(chains, 800);
        assertThat(chains.doubts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theStudentDensityIntegratesToOne(int dimension) {
        StudentDensity student = new StudentDensity(dimension);
        double sphere = new double[] {2, 2 * Math.PI, 4 * Math.PI}[dimension - 1];
        double sum = 0;
        for (double radius = 0.005; radius < 100; radius += 0.01) {
            double density = Math.exp(student.logPeak() - student.potential(new double[] {radius}));
            sum += 0.01 * sphere * Math.pow(radius, dimension - 1) * density;
        }
        assertThat(sum / Math.pow(2 * Math.PI, dimension / 2.0)).isCloseTo(1, within(1e-4));
    }
}
