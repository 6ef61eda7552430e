package dev.tacit.sampler.subspace;

import static dev.tacit.sampler.subspace.SubspaceSamplingTest.assertMean;
import static dev.tacit.testkit.SamplerContract.draw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.Settings;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.hessian.GaussNewtonHessian;
import dev.tacit.optimizer.bfgs.Bfgs;
import dev.tacit.optimizer.gaussnewton.GaussNewton;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTarget;
import dev.tacit.testkit.SeededRandomness;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mass that the first root at the first mode does not reach, against quadrature over two parameters x and y. */
class HiddenMassTest {
    private static final double SD = 0.05;

    /** Its far half has 0.4% of the mass, and a sixth of the variance of x. */
    private static final DoubleBinaryOperator RING = (x, y) -> Math.hypot(x + 1.5, y) - 3;

    /** The prior's centre lies inside this parabola, which comes near it on either side. */
    private static final DoubleBinaryOperator TWO_ARMS = (x, y) -> y + 0.3 * x * x + 0.05 * x - 3;

    /** Each extra parameter has a reading of its own, which multiplies the evidence by 1 / sqrt(2). */
    private static MemoryTarget target(DoubleBinaryOperator model, int extra) {
        double[] sd = new double[1 + extra];
        Arrays.setAll(sd, j -> j == 0 ? SD : 1);
        return MemoryTarget.of(2 + extra, new double[sd.length], sd, t -> {
            double[] outputs = Arrays.copyOfRange(t, 1, t.length);
            outputs[0] = model.applyAsDouble(t[0], t[1]);
            return outputs;
        });
    }

    private static SamplingJob job(MemoryTarget target, MemoryContext context, double x, double y) {
        return new SamplingJob(
                target,
                List.of(target.mode(Arrays.copyOf(new double[] {x, y}, target.dimension()))),
                Settings.of(Map.of()),
                new SeededRandomness(1),
                context);
    }

    private static MemoryContext withSearch() {
        return new MemoryContext()
                .with(Optimizer.class, "bfgs", new Bfgs())
                .with(Optimizer.class, "gauss-newton", new GaussNewton())
                .with(Hessian.class, "gauss-newton", new GaussNewtonHessian());
    }

    /** The prior mean of f(x) times the likelihood, by the midpoint rule. */
    private static double integral(DoubleBinaryOperator model, DoubleUnaryOperator f) {
        double sum = 0;
        for (double x = -6.995; x < 7; x += 0.01) {
            for (double y = -6.995; y < 7; y += 0.01) {
                double r = model.applyAsDouble(x, y) / SD;
                sum += Math.abs(r) < 8 ? f.applyAsDouble(x) * Math.exp(-(x * x + y * y + r * r) / 2) : 0;
            }
        }
        return sum * 0.01 * 0.01 / (2 * Math.PI);
    }

    private static void assertMoments(List<Draw> draws, DoubleBinaryOperator model, double factor, double beyond) {
        Stream.<DoubleUnaryOperator>of(x -> 1, x -> x, x -> x * x, x -> x < beyond ? 1 : 0)
                .forEach(f -> assertMean(draws, f, factor * integral(model, f)));
    }

    /** From a rank of 8, a regression stands in for determinants. */
    @ParameterizedTest
    @ValueSource(ints = {0, 8})
    void findsTheFarHalfOfARing(int extra) {
        Sampling sampling = new SubspaceSampler().start(job(target(RING, extra), new MemoryContext(), 1.5, 0));
        assertMoments(draw(sampling, 10_000), RING, Math.pow(0.5, extra / 2.0), -1.5);
    }

    @Test
    void findsTheFarHalfOfARingByTangents() {
        SamplingJob job = job(target(RING, 1).withoutAdjoint(), new MemoryContext(), 1.5, 0);
        assertMoments(draw(new SubspaceSampler().start(job), 10_000), RING, Math.sqrt(0.5), -1.5);
    }

    @Test
    void findsASecondModeAndSharesTheMassBetweenThem() {
        MemoryContext context = withSearch();
        Sampling sampling = new SubspaceSampler().start(job(target(TWO_ARMS, 0), context, 2, 2));
        assertMoments(draw(sampling, 10_000), TWO_ARMS, 1, 0);
        assertThat(sampling.modes()).hasSize(2);
        assertThat(context.notes()).singleElement().asString().contains("found a mode");
    }

    /** At either mode the other's T is zero too, although its map never gets there. */
    @Test
    void leavesNoMassToAMapThatCannotReachIt() {
        DoubleBinaryOperator mirrored = (x, y) -> (x + 0.2) * (x + 0.2) - 1;
        Sampling sampling = new SubspaceSampler().start(job(target(mirrored, 0), withSearch(), 1, 0));
        assertMoments(draw(sampling, 4000), mirrored, 1, 0);
        assertThat(sampling.doubts()).isEmpty();
    }

    /** The mode is half an sd from the fold, so the slope of the determinant there points far beyond it. */
    @Test
    void keepsItsAimsWithinReachBesideAFold() {
        DoubleBinaryOperator touching = (x, y) -> (x + 0.5) * (x + 0.5) + 0.002;
        Sampling sampling = new SubspaceSampler().start(job(target(touching, 0), new MemoryContext(), 0, 0));
        assertThat(draw(sampling, 64).stream().filter(draw -> !draw.point().failed()))
                .hasSizeGreaterThan(16);
    }

    /** Each of three parameters is 0.8 or -1.2, whatever the others are. */
    @Test
    void startsAgainUntilItHasEveryMode() {
        MemoryTarget target = MemoryTarget.of(
                3,
                new double[] {1, 1, 1},
                new double[] {SD, SD, SD},
                t -> Arrays.stream(t).map(x -> (x + 0.2) * (x + 0.2)).toArray());
        Sampling sampling = new SubspaceSampler().start(job(target, withSearch(), 1, 1));
        draw(sampling, 1);
        assertThat(sampling.modes()).hasSize(8);
        assertThat(sampling.doubts()).isEmpty();
    }

    @Test
    void resumesExactlyWithSeveralModesAndRoots() throws IOException {
        for (DoubleBinaryOperator model : List.of(RING, TWO_ARMS)) {
            SamplingJob job = job(target(model, 8), withSearch(), 2, 2);
            Sampling sampling = new SubspaceSampler().start(job);
            List<Draw> draws = new ArrayList<>();
            while (draws.size() < 700) {
                draws.addAll(sampling.next(37));
                ByteArrayOutputStream saved = new ByteArrayOutputStream();
                sampling.save(new DataOutputStream(saved));
                sampling = new SubspaceSampler().start(job);
                sampling.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
            }
            assertThat(logWeights(draws)).isEqualTo(logWeights(draw(new SubspaceSampler().start(job), 700)));
        }
    }

    private static List<Double> logWeights(List<Draw> draws) {
        return draws.stream().limit(700).map(Draw::logWeight).toList();
    }
}
