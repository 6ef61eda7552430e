package dev.tacit.sampler.auto;

import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling.Choice;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.sampling.ModeMixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Which sampler takes over from the linear map. */
final class SuccessorChoice {
    /** Up to here particles cost little more than chains, and they weigh modes without having to cross between them. */
    private static final int FEW_PARAMETERS = 20;

    private SuccessorChoice() {}

    /** The best that is installed. Each reason follows the sampler's name in a sentence. */
    static Optional<Choice> best(SamplingJob job) {
        List<Choice> ladder = new ArrayList<>();
        int modes = ModeMixture.significant(job.modes()).modes().size();
        if (modes > 1 && job.target().dimension() <= FEW_PARAMETERS) {
            ladder.add(new Choice("smc", "weighs the " + modes + " modes and gives the evidence"));
        }
        if (job.target().hasGradient()) {
            ladder.add(new Choice("nuts", "follows the model's gradients"));
        } else {
            ladder.add(new Choice("pcn", "needs no gradients"));
        }
        for (String name : List.of("smc", "pcn", "nuts", "stochastic-newton-map", "metropolis")) {
            ladder.add(new Choice(name, "is the best of those installed"));
        }
        List<String> installed = job.context().names(Sampler.class);
        return ladder.stream()
                .filter(choice -> installed.contains(choice.sampler()))
                .findFirst();
    }
}
