package dev.tacit.sampler.auto;

import dev.tacit.api.InputException;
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
            if (!job.context().names(Sampler.class).contains(LINEAR)) {
                moveUp(
                        SuccessorChoice.best(job).orElseThrow(AutoSampling::nothingInstalled),
                        "The linear map is not installed");
                return List.of();
            }
            sampling = start(LINEAR);
        }
        if (choice != null) {
            return sampling.next(wanted);
        }
        return pilot.advance(sampling, wanted).map(this::choose).orElse(List.of());
    }

    /** Gives the pilot's draws if they are kept. */
    private List<Draw> choose(LinearPilot.Finding finding) {
        List<Draw> draws = pilot.draws();
        pilot = new LinearPilot(job);
        if (finding.sound()) {
            announce(new Choice(LINEAR, "The linear map's weights are sound (" + finding.evidence() + ")."));
            return draws;
        }
        String fault = "The linear map's weights are not sound (" + finding.evidence() + ")";
        Optional<Choice> better = SuccessorChoice.best(job);
        if (better.isEmpty()) {
            announce(new Choice(LINEAR, fault + ", but no other sampler is installed: install nuts, pcn or smc."));
            unsound = true;
            return draws;
        }
        moveUp(better.get(), fault);
        return List.of();
    }

    private void moveUp(Choice better, String fault) {
        sampling = start(better.sampler());
        announce(new Choice(better.sampler(), fault + ", and " + better.sampler() + " " + better.reason() + "."));
    }

    private void announce(Choice made) {
        choice = made;
        job.context().note("auto chose " + made.sampler() + ". " + made.reason());
    }

    private Sampling start(String name) {
        return job.context().provider(Sampler.class, name).start(job);
    }

    private static InputException nothingInstalled() {
        return new InputException("The sampler \"auto\" has none to choose from. Install linear, nuts, pcn or smc, or"
                + " name an installed sampler as type in [sampler].");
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
