package dev.tacit.sampler.auto;

import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampler.Need;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** An installed sampler that can serve a job, with its own word on how well. */
record SamplerOffer(String name, Suitability suitability) {
    private static final Comparator<SamplerOffer> BEST_FIRST =
            Comparator.comparingInt(SamplerOffer::score).reversed().thenComparing(SamplerOffer::name);

    /** Before the search the job has no modes, so only samplers that need none can make an offer. */
    static Optional<SamplerOffer> best(SamplingJob job) {
        return best(job, name -> true);
    }

    static Optional<SamplerOffer> best(SamplingJob job, Predicate<String> allowed) {
        return job.context().names(Sampler.class).stream()
                .filter(allowed)
                .flatMap(name -> ask(name, job).stream())
                .min(BEST_FIRST);
    }

    /** The best offer, if it is to be taken without a pilot. */
    static Optional<SamplerOffer> firstChoice(SamplingJob job) {
        return best(job).filter(offer -> offer.score() >= Suitability.FIRST_CHOICE);
    }

    /** The job as the sampler would get it if a study named it. */
    static SamplingJob jobFor(Sampler sampler, SamplingJob job) {
        return needs(sampler, job).contains(Need.MODES) ? job : withoutModes(job);
    }

    /** The name and the reason, as part of a sentence. */
    String clause() {
        return name + " " + suitability.reason();
    }

    void save(DataOutput out) throws IOException {
        out.writeUTF(name);
        out.writeInt(score());
        out.writeUTF(suitability.reason());
    }

    static SamplerOffer restore(DataInput in) throws IOException {
        return new SamplerOffer(in.readUTF(), new Suitability(in.readInt(), in.readUTF()));
    }

    private int score() {
        return suitability.score();
    }

    private static Optional<SamplerOffer> ask(String name, SamplingJob job) {
        try {
            return job.context()
                    .peek(Sampler.class, name)
                    .filter(sampler -> !(sampler instanceof AutoSampler) && canServe(sampler, job))
                    .flatMap(sampler ->
                            sampler.suitability(job).or(() -> ReleaseOneNames.suitability(name, sampler, job)))
                    .map(suitability -> new SamplerOffer(name, suitability));
        } catch (RuntimeException | LinkageError e) {
            job.context()
                    .warn("auto passes over the sampler \"" + name + "\", which failed to say what it suits: " + e);
            return Optional.empty();
        }
    }

    private static boolean canServe(Sampler sampler, SamplingJob job) {
        return sampler.settings().stream()
                        .noneMatch(key -> key.required() && !job.settings().has(key))
                && needs(sampler, job).stream().allMatch(need -> meets(job, need));
    }

    private static boolean meets(SamplingJob job, Need need) {
        return switch (need) {
            case MODES -> !job.modes().isEmpty();
            case ADJOINT -> job.target().hasGradient();
            case RESIDUALS -> job.target().hasResiduals();
        };
    }

    private static Set<Need> needs(Sampler sampler, SamplingJob job) {
        return sampler.needs(withoutModes(job));
    }

    private static SamplingJob withoutModes(SamplingJob job) {
        return new SamplingJob(job.target(), List.of(), job.settings(), job.randomness(), job.context());
    }
}
