package dev.tacit.sampler.nuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.testkit.Problem;
import dev.tacit.testkit.SamplerContract;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NutsSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new NutsSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT, Claim.SEVERAL_MODES);
    }

    @Override
    protected int samples() {
        return 800;
    }

    @Test
    void aHigherTargetAcceptanceShortensTheStep() {
        assertThat(figures(Map.of("target_acceptance", 0.99)).get("step"))
                .isLessThan(0.7 * figures(Map.of()).get("step"));
    }

    @Test
    void trajectoriesStopAtTheGreatestDepth() {
        Map<String, Double> figures = figures(Map.of("max_depth", 1));
        assertThat(figures.get("leapfrog_steps")).isLessThan(figures(Map.of()).get("leapfrog_steps"));
        assertThat(figures.get("at_max_depth")).isPositive();
    }

    /**
     * Energy less F is the kinetic energy, which is half a chi-squared of 2 degrees of freedom, whatever the posterior:
     * its mean and its sd are 1. Momenta are drawn afresh for each draw.
     */
    @Test
    void theEnergyIsThatOfTheDrawWithItsMomentum() {
        Sampling sampling = sampler().start(Problem.twoModes().job(Map.of(), 1, context()));
        List<Draw> draws = draw(sampling, 4000);
        int energy = sampling.statistics().indexOf("energy");
        DoubleSummaryStatistics kinetic = draws.stream()
                .mapToDouble(draw -> draw.statistics()[energy] - draw.point().value())
                .summaryStatistics();
        assertThat(kinetic.getMin()).isNotNegative();
        assertThat(kinetic.getAverage()).isCloseTo(1, within(5 / Math.sqrt(draws.size())));
    }

    @Test
    void eachDrawDescribesItsTrajectory() {
        Sampling sampling = sampler().start(Problem.linear().job(Map.of(), 1, context()));
        List<Draw> draws = draw(sampling, 400);
        assertThat(sampling.statistics())
                .containsExactly("acceptance_rate", "energy", "diverging", "tree_depth", "n_steps", "step_size");
        assertThat(draws).extracting(Draw::statistics).allSatisfy(each -> {
            assertThat(each[0]).isBetween(0.0, 1.0);
            assertThat(each[2]).isZero();
            assertThat(each[3]).isBetween(0.0, 10.0);
            assertThat(each[4]).isGreaterThanOrEqualTo(Math.max(1, Math.pow(2, each[3]) - 1));
            assertThat(each[5]).isEqualTo(sampling.figures().get("step"));
        });
    }

    private Map<String, Double> figures(Map<String, ?> settings) {
        Sampling sampling = sampler().start(Problem.linear().job(settings, 1, context()));
        draw(sampling, 200);
        return sampling.figures();
    }
}
