package dev.tacit.benchmarks.trust;

import static dev.tacit.benchmarks.trust.KnownPrior.STANDARD;
import static dev.tacit.benchmarks.trust.KnownPrior.logNormal;
import static dev.tacit.benchmarks.trust.KnownPrior.normal;
import static dev.tacit.benchmarks.trust.KnownPrior.uniform;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Kinds of small fit. Those from {@link #RING} on were kept aside while the samplers were designed. */
public enum ProblemFamily {
    LINE(r -> CurveFit.drawn(
            List.of(normal(0, 3), normal(1, 2)), (b, x) -> b[0] + b[1] * x, 8, 2, between(0.02, 1, r), r)),
    DECAY(r -> CurveFit.drawn(
            List.of(logNormal(10, 0.7), logNormal(0.5, 1)),
            (b, x) -> b[0] * Math.exp(-b[1] * x),
            10,
            5,
            between(0.1, 2, r),
            r)),
    SATURATION(r -> CurveFit.drawn(
            List.of(uniform(0, 50), uniform(0, 200)),
            (b, x) -> b[0] * x / (b[1] + x),
            8,
            15,
            between(0.05, 0.4, r),
            r)),
    BANANA(r -> CurveFit.drawn(
            List.of(STANDARD, STANDARD), (b, x) -> b[1] - 0.8 * b[0] * b[0], 1, 1, between(0.03, 0.4, r), r)),
    TWO_MODES(r -> CurveFit.drawn(
            List.of(normal(0.3, 2), STANDARD),
            (b, x) -> x * b[0] * b[0] + b[1] + 0.03 * b[0] * x * x,
            6,
            3,
            between(0.1, 0.6, r),
            r)),
    FREQUENCY(
            r -> CurveFit.drawn(List.of(uniform(0.2, 5)), (b, x) -> Math.sin(b[0] * x), 12, between(6, 25, r), 0.3, r)),
    PLATEAU(r -> CurveFit.of(
            List.of(uniform(0, 100)),
            (b, x) -> Math.exp(-b[0] * x),
            new double[] {between(0.05, 1, r)},
            6,
            4,
            0.03,
            r)),
    ROUNDED(r -> rounded(DECAY.make(r))),
    FAILING(ProblemFamily::failing),
    HEAVY_TAIL(r -> CurveFit.drawn(List.of(normal(0, 2)), (b, x) -> b[0], r.nextInt(1, 3), 1, between(0.01, 0.2, r), r)
            .withStudentErrors(r.nextDouble(0.5, 2))),

    RING(r -> CurveFit.drawn(
            List.of(normal(0.5, 1), normal(0, 1.5)), (b, x) -> Math.hypot(b[0], b[1]), 1, 1, between(0.03, 0.2, r), r)),
    CROSS(r -> CurveFit.drawn(
            List.of(normal(0, 2), normal(0.5, 2)), (b, x) -> b[0] * b[1] * x, 3, 1, between(0.05, 0.5, r), r)),
    COMPARTMENT(r -> CurveFit.drawn(
            List.of(logNormal(1, 1), logNormal(0.3, 1), logNormal(5, 0.7)),
            (b, x) -> 30 / b[2] * b[0] * (Math.exp(-b[1] * x) - Math.exp(-b[0] * x)) / (b[0] - b[1]),
            9,
            10,
            between(0.2, 0.6, r),
            r)),
    HILL(r -> CurveFit.drawn(
            List.of(logNormal(10, 0.8), logNormal(5, 1.2), logNormal(1.5, 0.5)),
            (b, x) -> b[0] / (1 + Math.pow(b[1] / x, b[2])),
            8,
            8,
            between(0.2, 0.8, r),
            r)),
    PEAK(r -> CurveFit.drawn(
            List.of(uniform(0, 20), logNormal(3, 0.5)),
            (b, x) -> b[1] * Math.exp(-(x - b[0]) * (x - b[0])),
            24,
            20,
            between(0.2, 0.8, r),
            r)),
    KINK(r -> CurveFit.drawn(
            List.of(uniform(0, 10), normal(0, 1)),
            (b, x) -> b[1] * Math.max(0, x - b[0]),
            10,
            10,
            between(0.1, 0.8, r),
            r)),
    TWO_RATES(r -> CurveFit.drawn(
            List.of(logNormal(0.5, 1.5), logNormal(1, 1.5)),
            (b, x) -> Math.exp(-b[0] * x) + Math.exp(-b[1] * x),
            10,
            5,
            between(0.01, 0.1, r),
            r)),
    AT_BOUND(r -> CurveFit.of(
            List.of(uniform(0, 1), uniform(0, 4)),
            (b, x) -> b[0] * x + Math.sqrt(b[1] * x),
            new double[] {r.nextDouble(-0.05, 0.02), r.nextDouble(1, 4)},
            8,
            4,
            between(0.03, 0.2, r),
            r)),
    DRAWDOWN(r -> CurveFit.drawn(
            List.of(logNormal(1, 1.5), logNormal(0.05, 2)),
            (b, x) -> Math.log1p(b[0] * x / b[1]) / b[0],
            10,
            10,
            between(0.03, 0.3, r),
            r)),
    JITTER(r -> jittery(SATURATION.make(r)));

    private final Function<RandomGenerator, CurveFit> maker;

    ProblemFamily(Function<RandomGenerator, CurveFit> maker) {
        this.maker = maker;
    }

    public boolean keptAside() {
        return ordinal() >= RING.ordinal();
    }

    CurveFit make(RandomGenerator random) {
        return maker.apply(random);
    }

    /** Even in the logarithm. */
    private static double between(double low, double high, RandomGenerator random) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    /** Printed to between a twentieth and a half of the noise. */
    private static CurveFit rounded(CurveFit fit) {
        double unit = Math.pow(10, Math.floor(Math.log10(fit.sd() / 2)));
        return fit.withCurve((b, x) -> unit * Math.rint(fit.curve().at(b, x) / unit));
    }

    /** As from an iterative solver with a loose tolerance. */
    private static CurveFit jittery(CurveFit fit) {
        return fit.withCurve((b, x) -> fit.curve().at(b, x) + 0.05 * fit.sd() * Math.sin(1e6 * (b[0] + 3 * b[1] + x)));
    }

    /** The model fails beyond a line that passes near the truth. */
    private static CurveFit failing(RandomGenerator random) {
        double[] truth = {random.nextGaussian(), random.nextGaussian()};
        double limit = truth[0] + 0.5 * truth[1] + random.nextDouble(0.02, 0.3);
        return CurveFit.of(
                List.of(STANDARD, STANDARD),
                (b, x) -> b[0] + 0.5 * b[1] > limit ? Double.NaN : b[0] + Math.tanh(b[1] * x),
                truth,
                5,
                2,
                between(0.1, 0.6, random),
                random);
    }
}
