package dev.tacit.sampler.multilevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.Marginal;
import dev.tacit.testkit.Forward;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTarget;
import dev.tacit.testkit.Problem;
import dev.tacit.testkit.SamplerContract;
import dev.tacit.testkit.Truth;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class MultilevelSamplerTest extends SamplerContract {
    private static final Problem CURVED = Problem.curved();
    private static final Forward FINE =
            theta -> CURVED.target().values(new double[][] {theta}).get(0).outputs();

    private final MemoryContext context = new MemoryContext();

    @Override
    protected Sampler sampler() {
        return new MultilevelSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT, Claim.SEVERAL_MODES);
    }

    private static MemoryTarget withoutLevels() {
        return MemoryTarget.of(2, new double[] {-0.5, 0}, new double[] {1.2, 2}, FINE);
    }

    private static Problem curvedOn(MemoryTarget target) {
        return new Problem(target, CURVED.modes(), CURVED.truth());
    }

    private static Forward shifted(int output, ToDoubleFunction<double[]> error) {
        return theta -> {
            double[] outputs = FINE.outputs(theta);
            outputs[output] += error.applyAsDouble(theta);
            return outputs;
        };
    }

    private Sampling start(Problem problem, long seed) {
        return sampler().start(problem.job(Map.of(), seed, context));
    }

    @Test
    void aLevelWhoseErrorIsLinearIsAlmostAllThatIsRun() {
        MemoryTarget target = withoutLevels().withLevel(0.01, shifted(0, theta -> 5 + 3 * theta[1]));
        List<Draw> draws = start(curvedOn(target), 1).next(20_000);
        assertThat(target.solves()).isLessThan(0.025 * 20_000);
        for (Draw draw : draws) {
            assertThat(draw.point().outputs())
                    .containsExactly(FINE.outputs(draw.point().theta()), within(1e-8));
        }
    }

    @Test
    void aForecastThatIsWrongOnlyOnTheCoarseLevelIsPutRight() {
        assertRecovers(curvedOn(withoutLevels().withLevel(0.1, shifted(2, theta -> 0.2 * theta[1] * theta[1]))));
    }

    @Test
    void aCoarseLevelThatFailsWhereTheFineOneRunsLeavesNoGap() {
        assertRecovers(curvedOn(withoutLevels().withLevel(0.01, shifted(0, theta -> theta[1] > 1 ? Double.NaN : 0))));
    }

    @Test
    void statedErrorsMatchTheScatterOverSeeds() {
        double[] stated = new double[3];
        double[] actual = new double[3];
        for (int seed = 0; seed < 80; seed++) {
            List<Draw> draws = start(CURVED, seed).next(1500).subList(0, 1500);
            DrawAnalysis analysis = DrawAnalysis.of(Sampling.Kind.CORRECTED, draws);
            for (int i = 0; i < 3; i++) {
                int quantity = i;
                Marginal found = analysis.describe(draws.stream()
                        .mapToDouble(draw -> Truth.quantities(draw.point())[quantity])
                        .toArray());
                stated[i] += found.mcse() * found.mcse();
                actual[i] += Math.pow(found.mean() - CURVED.truth().mean()[i], 2);
            }
        }
        for (int i = 0; i < 3; i++) {
            assertThat(Math.sqrt(stated[i] / actual[i])).isBetween(1 / 1.5, 1.5);
        }
    }

    @Test
    void withoutLevelsItIsTheLinearMapAndSaysSo() {
        MemoryTarget target = withoutLevels();
        assertThat(start(curvedOn(target), 1).next(500)).hasSize(500).noneMatch(Draw::negative);
        assertThat(target.solves()).isEqualTo(500);
        assertThat(context.notes()).singleElement().asString().contains("no coarser levels");
    }

    @Test
    void aLevelThatDoesNotHelpIsDropped() {
        Sampling sampling =
                start(curvedOn(withoutLevels().withLevel(0.5, shifted(0, theta -> 9 * theta[1] * theta[1]))), 1);
        sampling.next(500);
        assertThat(sampling.figures()).containsEntry("draws_on_level_1", 64.0).containsEntry("draws_on_level_2", 500.0);
        assertThat(context.notes()).singleElement().asString().contains("differ too much");
    }

    @Test
    void chancesFollowTheRootOfVarianceOverCost() {
        List<double[]> pilot = List.of(new double[] {Math.log(0.9), 0}, new double[] {Math.log(0.9), 0});
        LevelSchedule schedule = LevelSchedule.from(pilot, new double[] {1 / 16.0, 1});
        assertThat(schedule.rungs().get(1).rate()).isCloseTo(0.1 / 4, within(1e-12));
        assertThat(schedule.price()).isCloseTo(0.25 + 0.1, within(1e-12));
    }

    @Test
    void aSmallBudgetIsAllSpentOnDrawsOfTheFinestLevelAlsoAfterAResume() throws IOException {
        MemoryTarget target = withoutLevels().withLevel(0.25, shifted(0, theta -> theta[1]));
        Sampling first = sampler().start(budgeted(target, 100));
        List<Draw> draws = new ArrayList<>(first.next(30));
        ByteArrayOutputStream state = new ByteArrayOutputStream();
        first.save(new DataOutputStream(state));
        Sampling resumed = sampler().start(budgeted(target, 1e6));
        resumed.restore(new DataInputStream(new ByteArrayInputStream(state.toByteArray())));
        draws.addAll(resumed.next(70));

        assertThat(target.solves()).isEqualTo(100);
        assertThat(context.notes()).singleElement().asString().contains("budget is too small");
        List<Draw> unbroken = sampler().start(budgeted(target, 200)).next(100);
        assertThat(draws.stream().map(Draw::logWeight))
                .containsExactlyElementsOf(
                        unbroken.stream().map(Draw::logWeight).toList());
    }

    private SamplingJob budgeted(MemoryTarget target, double solves) {
        SamplingJob job = curvedOn(target).job(Map.of(), 1, context);
        Target limited = (Target) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Target.class},
                (proxy, method, arguments) -> method.getName().equals("solvesLeft")
                        ? solves - target.solves()
                        : method.invoke(target, arguments));
        return new SamplingJob(limited, job.modes(), job.settings(), job.randomness(), context);
    }
}
