package dev.tacit.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampler.Need;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.Sampling.Kind;
import dev.tacit.api.inference.SamplingJob;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What every sampler must do. Extend it in a test, and return the sampler.
 *
 * <pre>{@code
 * class MySamplerTest extends SamplerContract {
 *     protected Sampler sampler() {
 *         return new MySampler();
 *     }
 * }
 * }</pre>
 */
@ConsumerType
public abstract class SamplerContract {
    private static final int MOST_EMPTY_CALLS = 1_000_000;
    private static final Problem LINEAR = Problem.linear();
    private static final Problem CURVED = Problem.curved();
    private static final Problem FAILING = Problem.failing();
    private static final Problem TWO_MODES = Problem.twoModes();

    /** What a sampler may promise. Each is tested only where it is claimed. */
    public enum Claim {
        /** It converges to the posterior, Gaussian or not. */
        EXACT,
        /** On a Gaussian posterior, every weight is the evidence. */
        CONSTANT_WEIGHTS,
        /** Given several modes, it gets their proportions right. */
        SEVERAL_MODES
    }

    protected abstract Sampler sampler();

    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT);
    }

    /** The sampler's own keys of the {@code [sampler]} table. */
    protected Map<String, ?> settings() {
        return Map.of();
    }

    /** Override it to offer the providers that the sampler asks for. */
    protected Context context() {
        return new MemoryContext();
    }

    /** The draws in each of the 24 independent runs on a problem. */
    protected int samples() {
        return 2000;
    }

    /** Draws until there are at least this many, or the sampling has finished. */
    public static List<Draw> draw(Sampling sampling, int count) {
        List<Draw> draws = new ArrayList<>();
        drawInto(draws, count, () -> sampling, () -> count - draws.size());
        return draws;
    }

    /** Fails unless independent runs agree, within their own scatter, with the problem's moments and evidence. */
    public final void assertRecovers(Problem problem) {
        TruthComparison comparison = new TruthComparison(problem.truth());
        for (int seed = 1; seed <= TruthComparison.RUNS; seed++) {
            Sampling sampling = start(problem, seed);
            List<Draw> draws = draw(sampling, samples());
            comparison.add(sampling.kind(), draws);
        }
        comparison.verify();
    }

    @Test
    public final void recoversALinearGaussianPosterior() {
        assertRecovers(LINEAR);
    }

    @TestFactory
    public final List<DynamicTest> keepsItsClaims() {
        List<DynamicTest> tests = new ArrayList<>();
        if (claims().contains(Claim.EXACT)) {
            tests.add(DynamicTest.dynamicTest("skewed and curved", () -> assertRecovers(CURVED)));
            Problem noAdjoint = CURVED.withoutAdjoint();
            if (!needs(noAdjoint).contains(Need.ADJOINT)) {
                tests.add(DynamicTest.dynamicTest("no adjoint", () -> assertRecovers(noAdjoint)));
            }
            tests.add(DynamicTest.dynamicTest("failed points", () -> assertRecovers(FAILING)));
        }
        if (claims().contains(Claim.SEVERAL_MODES)) {
            tests.add(DynamicTest.dynamicTest("two modes", () -> assertRecovers(TWO_MODES)));
        }
        if (claims().contains(Claim.CONSTANT_WEIGHTS)) {
            tests.add(DynamicTest.dynamicTest("constant weights", this::assertConstantWeights));
        }
        return tests;
    }

    @Test
    public final void declaresItselfAndStartsWithoutASolve() {
        assertTrue(!sampler().description().isBlank(), "the description is blank");
        sampler().settings().forEach(key -> assertTrue(!key.help().isBlank(), key.key() + " has no help"));
        Settings.of(settings()).checked(sampler().settings());
        Problem unused = Problem.linear();
        start(unused, 1);
        assertEquals(0, unused.target().solves(), "solves spent in needs() or start()");
        for (SamplingJob job : List.of(beforeTheSearch(unused, 1), unused.job(settings(), 1, context()))) {
            sampler()
                    .suitability(job)
                    .ifPresent(offer -> assertTrue(!offer.reason().isBlank(), "the reason is blank"));
        }
        assertEquals(0, unused.target().solves(), "solves spent in suitability()");
    }

    /** A sampler that names none may pass on another's draws as they are. */
    @Test
    public final void eachDrawHasTheStatisticsThatAreNamed() {
        Sampling sampling = start(FAILING, 1);
        List<Draw> draws = draw(sampling, 1);
        List<String> names = List.copyOf(sampling.statistics());
        draws.addAll(draw(sampling, samples() / 4));
        assertEquals(
                names.stream().distinct().toList(), sampling.statistics(), "the names must differ, and not change");
        for (Draw draw : draws) {
            assertTrue(
                    names.isEmpty() || draw.statistics().length == names.size(),
                    "a draw needs one number for each of " + names);
        }
    }

    @Test
    public final void drawsDoNotDependOnHowTheCallsAreCut() {
        for (Problem problem : repeatable()) {
            Sampling sampling = start(problem, 1);
            List<Draw> draws = new ArrayList<>();
            drawInto(draws, samples(), () -> sampling, sizes());
            assertSameAsInOneGo(problem, draws);
        }
    }

    @Test
    public final void drawsDoNotDependOnSavingAndRestoring() {
        for (Problem problem : repeatable()) {
            AtomicReference<Sampling> sampling = new AtomicReference<>(start(problem, 1));
            List<Draw> draws = new ArrayList<>();
            drawInto(draws, samples(), () -> sampling.updateAndGet(old -> restored(old, problem)), sizes());
            assertSameAsInOneGo(problem, draws);
        }
    }

    @Test
    public final void seedsAndGroupsDifferFromEachOther() {
        Sampling sampling = start(CURVED, 1);
        List<Draw> draws = draw(sampling, samples());
        assertNotEquals(path(draws, any -> true), path(draw(start(CURVED, 2), samples()), any -> true));
        if (sampling.kind() == Kind.CHAINS || sampling.kind() == Kind.REPLICATED) {
            assertNotEquals(path(draws, draw -> draw.group() == 0), path(draws, draw -> draw.group() == 1));
        }
    }

    private void assertConstantWeights() {
        for (Draw draw : draw(start(LINEAR, 1), 200)) {
            assertEquals(LINEAR.truth().logMeanWeight(), draw.logWeight(), 1e-8, "log weight");
        }
    }

    private List<Problem> repeatable() {
        return claims().contains(Claim.SEVERAL_MODES) ? List.of(FAILING, TWO_MODES) : List.of(FAILING);
    }

    private Sampling start(Problem problem, long seed) {
        boolean searched = needs(problem).contains(Need.MODES);
        return sampler().start(searched ? problem.job(settings(), seed, context()) : beforeTheSearch(problem, seed));
    }

    private Set<Need> needs(Problem problem) {
        return sampler().needs(beforeTheSearch(problem, 1));
    }

    private SamplingJob beforeTheSearch(Problem problem, long seed) {
        return new Problem(problem.target(), List.of(), problem.truth()).job(settings(), seed, context());
    }

    private Sampling restored(Sampling old, Problem problem) {
        try {
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            old.save(new DataOutputStream(saved));
            Sampling fresh = start(problem, 1);
            ByteArrayInputStream in = new ByteArrayInputStream(saved.toByteArray());
            fresh.restore(new DataInputStream(in));
            assertEquals(0, in.available(), "bytes that save() wrote and restore() left unread");
            assertEquals(old.finished(), fresh.finished(), "finished() after restore()");
            return fresh;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void assertSameAsInOneGo(Problem problem, List<Draw> draws) {
        Sampling sampling = start(problem, 1);
        List<Draw> inOneGo = draw(sampling, samples());
        int named = sampling.statistics().size();
        assertIterableEquals(bits(inOneGo, named), bits(draws, named), "draws");
    }

    private List<List<Object>> bits(List<Draw> draws, int statistics) {
        return draws.stream()
                .limit(samples())
                .map(draw -> List.<Object>of(
                        Arrays.stream(Truth.quantities(draw.point())).boxed().toList(),
                        draw.point().value(),
                        draw.logWeight(),
                        draw.negative(),
                        draw.group(),
                        Arrays.stream(draw.statistics())
                                .limit(statistics)
                                .boxed()
                                .toList()))
                .toList();
    }

    private static List<Double> path(List<Draw> draws, Predicate<Draw> wanted) {
        return draws.stream()
                .filter(wanted)
                .limit(50)
                .map(draw -> draw.point().theta()[0])
                .toList();
    }

    /** Uneven sizes from 1 to 256. */
    private static IntSupplier sizes() {
        RandomGenerator random = new SplittableRandom(7);
        return () -> 1 + random.nextInt(1 << random.nextInt(9));
    }

    private static void drawInto(List<Draw> draws, int count, Supplier<Sampling> current, IntSupplier wanted) {
        int empty = 0;
        while (draws.size() < count) {
            Sampling sampling = current.get();
            if (sampling.finished()) {
                return;
            }
            empty = draws.addAll(sampling.next(wanted.getAsInt())) ? 0 : empty + 1;
            assertTrue(empty < MOST_EMPTY_CALLS, "next() keeps returning nothing");
        }
    }
}
