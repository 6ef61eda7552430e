package dev.tacit.sampler.newton;

import dev.tacit.api.Setting;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.mcmc.ChainSampling;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.kernel.MetropolisHastings;
import dev.tacit.mcmc.kernel.Proposal;
import java.util.List;

/** What the two stochastic Newton samplers share. */
abstract class NewtonSampler implements Sampler {
    private static final Setting<Integer> WARMUP = ChainSampling.warmup(40);
    private static final Setting<Boolean> DAMPING = Setting.flag("damping")
            .orElse(true)
            .help("Whether warm-up may shorten the Newton step until 57% of proposals are accepted.");

    /** The best rate for a Langevin proposal (Roberts and Rosenthal 1998). */
    private static final double ACCEPTANCE = 0.574;

    private final DerivativeOrder need;
    private final Proposal proposal;

    NewtonSampler(DerivativeOrder need, Proposal proposal) {
        this.need = need;
        this.proposal = proposal;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(ChainSampling.COUNT, WARMUP, DAMPING);
    }

    @Override
    public Sampling start(SamplingJob job) {
        Kernel.Traits traits = new Kernel.Traits(need, job.settings().get(DAMPING) ? ACCEPTANCE : 0, 1, false);
        Kernel kernel = new MetropolisHastings(proposal, traits);
        return new ChainSampling(job, kernel, WARMUP);
    }
}
