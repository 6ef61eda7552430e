package org.example.samplers;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Keeps each of a fixed number of prior draws with the probability exp(-misfit). Exact only if no misfit is negative. */
@Component(property = Provider.NAME + "=rejection")
public final class RejectionSampler implements Sampler {
    private static final Setting<Integer> TRIES =
            Setting.integer("tries", 1, 1_000_000).orElse(1000).help("How many draws from the prior are tried.");

    @Override
    public String description() {
        return "A finite ensemble, by rejection from the prior";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(TRIES);
    }

    @Override
    public Set<Need> needs(SamplingJob job) {
        return Set.of();
    }

    @Override
    public Sampling start(SamplingJob job) {
        int tries = job.settings().get(TRIES);
        return new PriorSampling(job) {
            @Override
            public Kind kind() {
                return Kind.APPROXIMATE;
            }

            @Override
            public List<Draw> next(int wanted) {
                int index = drawn();
                List<Draw> kept = new ArrayList<>();
                for (Draw tried : super.next(Math.min(wanted, tries - index))) {
                    if (job.randomness().at(1, index++).nextExponential() > -tried.logWeight()) {
                        kept.add(Draw.weighted(tried.point(), 0).withStatistics(index));
                    }
                }
                return kept;
            }

            @Override
            public boolean finished() {
                return drawn() == tries;
            }

            @Override
            public List<String> statistics() {
                return List.of("tries");
            }
        };
    }
}
