package dev.tacit.sampler.auto;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Holds back the pilot's draws until it has chosen, because a run cannot change the kind of its draws. */
final class AutoSampling implements Sampling {
    private static final int FORMAT = 1;
    private static final String LINEAR = "linear";

    private final SamplingJob job;
    private LinearPilot pilot;
    private @Nullable Sampling sampling;
    private @Nullable Choice choice;
    private boolean unsound;

    AutoSampling(SamplingJob job) {
        this.job = job;
        this.pilot = new LinearPilot(job);
    }

    @Override
    public Kind kind() {
        return sampling == null ? Kind.WEIGHTED : sampling.kind();
    }

    @Override
    public List<Draw> next(int wanted) {
        if (sampling == null) {
            begin();
            return List.of();
        }
        if (choice != null) {
            return sampling.next(wanted);
        }
        return pilot.advance(sampling, wanted).map(this::choose).orElse(List.of());
    }

    private void begin() {
        Optional<SamplerOffer> first = SamplerOffer.firstChoice(job);
        if (first.isPresent()) {
            take(first.get(), "No pilot is needed");
        } else if (job.modes().isEmpty()) {
            throw new StopException("The sampler for which auto left out the search is no longer on offer. Run again.");
        } else if (job.context().names(Sampler.class).contains(LINEAR)) {
            sampling = start(LINEAR);
        } else {
            take(SamplerOffer.best(job).orElseThrow(AutoSampling::nothingInstalled), "The linear map is not installed");
        }
    }

    /** Gives the pilot's draws if they are kept. */
    private List<Draw> choose(LinearPilot.Finding finding) {
        List<Draw> draws = pilot.draws();
        pilot = new LinearPilot(job);
        if (!finding.tested()) {
            announce(new Choice(
                    LINEAR, "The budget is too small for a pilot or a warm-up (" + finding.evidence() + ")."));
            return draws;
        }
        if (finding.sound()) {
            announce(new Choice(LINEAR, "The linear map's weights are sound (" + finding.evidence() + ")."));
            return draws;
        }
        String fault = "The linear map's weights are not sound (" + finding.evidence() + ")";
        Optional<SamplerOffer> better = SamplerOffer.best(job);
        if (better.isEmpty()) {
            announce(new Choice(LINEAR, fault + ", but no other sampler is installed: install nuts, pcn or smc."));
            unsound = true;
            return draws;
        }
        take(better.get(), fault);
        return List.of();
    }

    private void take(SamplerOffer offer, String occasion) {
        sampling = start(offer.name());
        announce(new Choice(offer.name(), occasion + ", and " + offer.clause() + "."));
    }

    private void announce(Choice made) {
        choice = made;
        job.context().note("auto chose " + made.sampler() + ". " + made.reason());
    }

    private Sampling start(String name) {
        Sampler sampler = job.context().provider(Sampler.class, name);
        return sampler.start(SamplerOffer.jobFor(sampler, job));
    }

    private static InputException nothingInstalled() {
        return new InputException("The sampler \"auto\" has none to choose from. Install linear, nuts, pcn or smc, or"
                + " name an installed sampler as type in [sampler].");
    }

    @Override
    public boolean finished() {
        return choice != null && sampling != null && sampling.finished();
    }

    @Override
    public List<String> statistics() {
        return sampling == null ? List.of() : sampling.statistics();
    }

    @Override
    public String activity() {
        return choice == null || sampling == null ? "pilot" : sampling.activity();
    }

    @Override
    public Map<String, Double> figures() {
        return sampling == null ? Map.of() : sampling.figures();
    }

    @Override
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>(sampling == null ? List.of() : sampling.doubts());
        if (unsound) {
            choice().ifPresent(made -> doubts.add(made.reason()));
        }
        return doubts;
    }

    @Override
    public Optional<Choice> choice() {
        return Optional.ofNullable(choice);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(FORMAT);
        out.writeBoolean(unsound);
        out.writeBoolean(choice != null);
        if (choice != null) {
            out.writeUTF(choice.sampler());
            out.writeUTF(choice.reason());
        }
        pilot.save(out);
        out.writeBoolean(sampling != null);
        if (sampling != null) {
            sampling.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        if (in.readInt() != FORMAT) {
            throw new IOException("the saved pilot is of another format");
        }
        unsound = in.readBoolean();
        choice = in.readBoolean() ? new Choice(in.readUTF(), in.readUTF()) : null;
        pilot.restore(in);
        sampling = in.readBoolean() ? start(choice == null ? LINEAR : choice.sampler()) : null;
        if (sampling != null) {
            sampling.restore(in);
        }
    }
}
