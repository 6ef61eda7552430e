package dev.tacit.solver.bddc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Factors;
import dev.tacit.api.solver.Solver;
import dev.tacit.api.solver.Stencil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BddcProviderTest {
    private static final List<Stencil> STENCILS = List.of(Grids.TRIANGLES, Grids.FIVE_POINT, Grids.NINE_POINT);
    private static final int[] WANTED = {40, 0, 100};

    private final List<String> notes = new ArrayList<>();

    private BddcSolver solver(Diffusion system, int threads, Map<String, ?> settings) {
        Context context = (Context) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Context.class},
                (proxy, method, arguments) -> arguments == null ? threads : notes.add((String) arguments[0]));
        return new BddcProvider().prepare(system, WANTED, Settings.of(settings), context);
    }

    private static double[] solve(Solver solver, double[] kappa, double[] load) {
        try (Factors factors = solver.factor(new double[][] {kappa})) {
            double[] solution = factors.solve(new double[][] {load})[0];
            assertThat(factors.failure(0)).isEmpty();
            return solution;
        }
    }

    private static double error(double[] actual, double[] expected) {
        double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        return IntStream.range(0, actual.length)
                .mapToDouble(i -> actual[i] == expected[i] ? 0 : Math.abs(actual[i] - expected[i]) / size)
                .max()
                .orElseThrow();
    }

    /** Solves for a random solution chosen beforehand, which stirs every eigenvalue, and checks it to 1e-8. */
    private Convergence converge(Diffusion system, int side, DoubleBinaryOperator coefficient, double tolerance) {
        double[] kappa = Grids.kappa(system, coefficient);
        double[] exact = Grids.load(system, 1);
        Arrays.setAll(exact, node -> system.unknown()[node] ? exact[node] : 0);
        List<Convergence> seen = new ArrayList<>();
        Solver solver = solver(system, 1, Map.of("subdomain", side, "tolerance", tolerance))
                .reportingTo(seen::add);
        assertThat(error(solve(solver, kappa, Grids.times(system, kappa, exact)), exact))
                .isLessThan(1e-8);
        return seen.get(0);
    }

    @Property(tries = 200, seed = "1")
    void agreesWithEliminationOnAnyGridAndMask(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 33) int nx,
            @ForAll @IntRange(min = 1, max = 33) int ny,
            @ForAll @IntRange(min = 2, max = 9) int side,
            @ForAll @IntRange(max = 2) int stencil,
            @ForAll @IntRange(max = 7) int tenthsOfHoles) {
        RandomGenerator random = new SplittableRandom(seed);
        Diffusion system = Grids.ragged(nx, ny, STENCILS.get(stencil), tenthsOfHoles / 10.0, random);
        double[] kappa = Grids.kappa(system, (i, j) -> Math.exp(random.nextGaussian()));
        double[] load = Grids.load(system, seed);
        double[] solution = solve(solver(system, 1, Map.of("subdomain", side)), kappa, load);
        assertThat(error(solution, Grids.eliminate(system, kappa, load))).isLessThan(1e-8);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8, 16, 32})
    void iterationsDoNotGrowWithTheSubdomains(int across) {
        int n = 8 * across;
        DoubleBinaryOperator smooth = (i, j) -> Math.exp(2 * Math.sin(5 * i / n) * Math.cos(3 * j / n));
        assertThat(converge(Grids.square(n, Grids.TRIANGLES), 8, smooth, 1e-10).iterations())
                .isBetween(2, 15);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e6})
    void theConditionNumberGrowsNoFasterThanTheBound(double jump) {
        double previous = Double.POSITIVE_INFINITY;
        for (int side : new int[] {4, 8, 16, 32}) {
            double condition = converge(Grids.square(4 * side, Grids.FIVE_POINT), side, patches(side, jump), 1e-12)
                    .condition();
            double share = condition / Math.pow(1 + Math.log(side), 2);
            assertThat(condition).isGreaterThan(1);
            assertThat(share).isLessThan(Math.min(previous, 1));
            previous = share;
        }
    }

    /** Constant in each subdomain, at 1 or at the jump. */
    private static DoubleBinaryOperator patches(int side, double jump) {
        return (i, j) -> new SplittableRandom((int) (i / side) + 100L * (int) (j / side)).nextBoolean() ? jump : 1;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void jumpsOfAMillionCostNothing(int stencil) {
        Diffusion system = Grids.square(64, STENCILS.get(stencil));
        DoubleBinaryOperator chequers = (i, j) -> ((int) (i / 8) + (int) (j / 8)) % 2 == 0 ? 1e6 : 1;
        for (DoubleBinaryOperator coefficient : List.of(chequers, patches(8, 1e6))) {
            Convergence convergence = converge(system, 8, coefficient, 1e-10);
            assertThat(convergence.condition()).isLessThan(Math.pow(1 + Math.log(8), 2));
            assertThat(convergence.iterations()).isLessThanOrEqualTo(15);
        }
    }

    @Test
    void theConditionEstimateIsExactForASmallMatrix() {
        Convergence convergence = new ConjugateGradients(1e-12, 10)
                .solve(
                        v -> new double[] {v[0], 3 * v[1], 7 * v[2]},
                        double[]::clone,
                        new double[] {1, 1, 1},
                        new double[3]);
        assertThat(convergence.condition()).isCloseTo(7, within(1e-9));
    }

    @Test
    void threadsAndEarlierSolvesChangeNoBit() {
        Diffusion system = Grids.square(131, Grids.TRIANGLES);
        double[] kappa = Grids.kappa(system, (i, j) -> 1 + i + j * j);
        double[] load = Grids.load(system, 2);
        double[] alone = solve(solver(system, 1, Map.of()), kappa, load);
        Solver shared = solver(system, 3, Map.of());
        solve(shared, Grids.kappa(system, (i, j) -> 7 + j), load);
        assertThat(IntStream.range(0, 3).parallel().mapToObj(k -> solve(shared, kappa, load)))
                .allMatch(solution -> Arrays.equals(solution, alone));
    }

    @Test
    void helpersJoinOnlyWithinTheThreadLimit() {
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        SharedLoops full = new SharedLoops(2);
        full.enter(() -> full.enter(() -> full.forEach(1000, 1, i -> seen.add(Thread.currentThread()))));
        assertThat(seen).containsExactly(Thread.currentThread());
        // Each of the two tasks waits for the other, so this ends only if a helper comes.
        java.util.concurrent.Phaser both = new java.util.concurrent.Phaser(2);
        full.enter(() -> full.forEach(2, 1, i -> both.arriveAndAwaitAdvance()));
        assertThat(both.getPhase()).isEqualTo(1);
    }

    @Test
    void oneSetUpServesManyLoadsAndOneFailureSparesTheRest() {
        Diffusion system = Grids.square(20, Grids.TRIANGLES);
        double[] good = Grids.kappa(system, (i, j) -> 1 + i);
        double[] bad = Grids.kappa(system, (i, j) -> i == 9 ? Double.POSITIVE_INFINITY : 1);
        double[][] loads = {Grids.load(system, 1), new double[system.nodes()], Grids.load(system, 2)};
        List<Solver.Solution> solutions =
                solver(system, 2, Map.of()).solveAt(new double[][] {bad, good}, new double[][][] {loads, loads});
        assertThat(solutions.get(0).failure()).isPresent();
        assertThat(solutions.get(0).values()[0][0]).isNaN();
        assertThat(solutions.get(1).failure()).isEmpty();
        for (int e = 0; e < loads.length; e++) {
            assertThat(error(
                            solutions.get(1).values()[e],
                            RowLoops.gather(Grids.eliminate(system, good, loads[e]), WANTED)))
                    .isLessThan(1e-8);
        }
    }

    @Test
    void failureToConvergeIsNeverPassedOnAsASolution() {
        Diffusion system = Grids.square(32, Grids.TRIANGLES);
        Factors factors =
                solver(system, 1, Map.of("iterations", 2)).factor(new double[][] {Grids.kappa(system, (i, j) -> 1)});
        assertThat(Arrays.stream(factors.solve(new double[][] {Grids.load(system, 1)})[0]))
                .allMatch(x -> x.isNaN());
        assertThat(factors.failure(0).orElseThrow()).contains("did not converge in 2 iterations");
    }

    @Test
    void aSingularSystemIsReported() {
        Diffusion system = Grids.square(16, Grids.TRIANGLES);
        Arrays.fill(system.unknown(), true);
        Factors factors = solver(system, 1, Map.of()).factor(new double[][] {Grids.kappa(system, (i, j) -> 1)});
        assertThat(factors.failure(0).orElseThrow()).contains("singular");
    }

    @Test
    void verboseTellsTheUserHowSolvesWent() {
        Diffusion system = Grids.square(16, Grids.TRIANGLES);
        solve(solver(system, 1, Map.of("verbose", true)), Grids.kappa(system, (i, j) -> 1), Grids.load(system, 1));
        assertThat(notes).singleElement().asString().matches("BDDC on 16 x 16 cells: \\d iterations, condition .*");
    }
}
