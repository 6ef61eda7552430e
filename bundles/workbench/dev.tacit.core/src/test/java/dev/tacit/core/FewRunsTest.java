package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tacit.api.inference.ExpectedSolves;
import dev.tacit.api.inference.Sampler;
import dev.tacit.core.run.SamplerNeeds;
import dev.tacit.sampler.learned.LearnedSampler;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What auto makes of fits that methods which stay near the MAP get wrong. The right values are from quadrature. */
class FewRunsTest {
    private static final int MOST_RUNS = 2500;

    @TempDir
    Path folder;

    private TestWorkbench bench(FormulaCase fit) throws IOException {
        TestWorkbench bench = fit.bench(folder);
        bench.providers.add(Sampler.class, "learned", new LearnedSampler());
        return bench;
    }

    /** The mean is within four errors of 400 effective draws, and the sd within 25%, which is that at a kurtosis of 7. */
    private Summary assertRight(FormulaCase fit, int parameter, double mean, double sd, String... more)
            throws IOException {
        Summary summary = bench(fit)
                .summary(Stream.concat(Stream.of("sampler.ess=400"), Stream.of(more))
                        .toArray(String[]::new));
        assertThat(summary.reasons()).isEmpty();
        assertThat(summary.reliable()).isTrue();
        assertThat(summary.solves().total()).isLessThan(MOST_RUNS);
        assertThat(summary.parameters().get(parameter).mean()).isCloseTo(mean, within(4 * sd / 20));
        assertThat(summary.parameters().get(parameter).sd()).isCloseTo(sd, withinPercentage(25));
        return summary;
    }

    @Test
    void aCurvedRidgeIsFollowedToItsEnd() throws IOException {
        assertRight(FormulaCase.CURVED_RIDGE, 0, 40.7, 28.1);
    }

    @Test
    void aThinArmIsFound() throws IOException {
        // 13% of the mass is below 2, which is seven errors of a 5% point from it.
        assertThat(assertRight(FormulaCase.RIDGE_ARM, 0, 4.623, 2.41)
                        .parameters()
                        .get(0)
                        .q05())
                .isLessThan(2);
    }

    @Test
    void aNarrowFrequencyIsFoundWithTheNoiseEstimated() throws IOException {
        assertRight(FormulaCase.FREQUENCY, 0, 2.3133, 0.0057, "observations.estimate_noise=true");
    }

    @Test
    void aBentSumNeedsNoLongWarmUp() throws IOException {
        assertRight(FormulaCase.BENT_SUM, 0, 7.741, 2.749);
    }

    @Test
    void aPlateauHidesNoMode() throws IOException {
        assertThat(assertRight(FormulaCase.PLATEAU, 0, 2.913e-6, 6.7e-8).warnings())
                .isEmpty();
    }

    @Test
    void aFaintSecondModeCostsLittle() throws IOException {
        String priors = IntStream.rangeClosed(1, 5)
                .mapToObj(k -> "{ name = \"p%d\", distribution = \"normal\", mean = 0, sd = %d },"
                        .formatted(k, k == 1 ? 2 : 1))
                .collect(Collectors.joining());
        FormulaCase fit = new FormulaCase(
                priors,
                1,
                new double[] {0, 1, 2, 3},
                new double[] {20, 2, 0, 0},
                (p, x) -> new double[] {5 * p[0] * p[0], p[0], 2 * (p[1] * p[1] - p[2]), 2 * (p[3] * p[3] - p[4])}
                        [(int) x]);
        // By quadrature in p1 alone. The other mode, at -2, has 0.03% of the mass and decides the sd.
        Summary summary = bench(fit).summary("sampler.ess=400");
        assertThat(summary.reliable()).isTrue();
        assertThat(summary.parameters().get(0).median()).isCloseTo(1.998, within(4 * 1.25 * 0.05 / 20));
        assertThat(summary.solves().total()).isLessThan(MOST_RUNS);
    }

    @Test
    void threeHundredRunsGiveThreeParametersAPosterior() throws IOException {
        Summary summary = bench(FormulaCase.RIDGE_ARM).summary("sampler.max_solves=300");
        assertThat(summary.solves().total()).isLessThan(320);
        assertThat(summary.samples()).isGreaterThan(50);
        Summary.Quantity first = summary.parameters().get(0);
        assertThat(summary.reliable() && Math.abs(first.mean() - 4.623) > 4 * first.mcse())
                .isFalse();
    }

    @Test
    void theCostThatAutoExpectsIsThatOfItsLikelyChoice() throws IOException {
        TestWorkbench bench = bench(FormulaCase.CURVED_RIDGE);

        ExpectedSolves few = expected(bench);
        assertThat(few.delegate()).contains("learned");
        assertThat(few.preparation()).isBetween(200.0, 900.0);
        assertThat(expected(bench, "prior.parameters=[{name='p', count=30, distribution='normal', mean=0, sd=1}]"))
                .isEqualTo(new ExpectedSolves(0, 2, Optional.of("linear")));
    }

    private static ExpectedSolves expected(TestWorkbench bench, String... overrides) {
        try (Study study = bench.open(overrides)) {
            return SamplerNeeds.solves(study.engine(), study.engine().scope(), study.plan(List.of()));
        }
    }

    @Test
    void nothingIsLearnedWhereRoundingHidesTheFit() throws IOException {
        FormulaCase fit = new FormulaCase(
                FormulaCase.uniform(1, 0, 1), 1, new double[] {1, 2}, new double[] {0.5, 3e30}, (p, x) -> p[0] * x);

        Summary summary = bench(fit).summary("sampler.samples=300");

        assertThat(summary.chosen().sampler()).isEqualTo("linear");
        assertThat(summary.reasons()).anyMatch(reason -> reason.contains("rounding hides"));
    }
}
