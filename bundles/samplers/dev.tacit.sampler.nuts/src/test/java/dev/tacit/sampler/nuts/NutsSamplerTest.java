package dev.tacit.sampler.nuts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.testkit.Problem;
import dev.tacit.testkit.SamplerContract;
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

    private Map<String, Double> figures(Map<String, ?> settings) {
        Sampling sampling = sampler().start(Problem.linear().job(settings, 1, context()));
        draw(sampling, 200);
        return sampling.figures();
    }
}
