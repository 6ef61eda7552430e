package dev.tacit.sampler.auto;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.sampling.FurtherModes;
import dev.tacit.sampling.StateCodec;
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
    /** Format 1 has no handed modes, format 2 no trial, and format 3 no further starts. */
    private static final int FORMAT = 4;

    /** With no more parameters, the search and the audit look for other modes. A pilot cannot see them. */
    private static final int FEW_PARAMETERS = 20;

    /** These add a few percent to a run of the linear map on the paper's problem. */
    private static final int STARTS = 4;

    private static final int SOLVES_OF_STARTS = 200;

    /** Far from the streams of any sampler. */
    private static final long START_STREAM = Long.MAX_VALUE - 1;

    /** Particles and chains take tens of thousands of solves. With fewer left, a doubted answer is the better one. */
    private static final double SOLVES_TO_START_AGAIN = 50_000;

    private static final String LINEAR = "linear";

    private final SamplingJob job;
    private final FurtherModes further;
    private LinearPilot pilot;
    private @Nullable Sampling sampling;
    private @Nullable Choice choice;
    private @Nullable CostTrial trial;
    private boolean unsound;
    private boolean drawing;

    /** Where the chosen sampler starts from, if an earlier one has handed the work on. */
    private List<Mode> handed = List.of();

    AutoSampling(SamplingJob job) {
        this.job = job;
        this.further = new FurtherModes(job, START_STREAM, STARTS, SOLVES_OF_STARTS);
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
            List<Draw> draws = sampling.next(wanted);
            drawing |= !draws.isEmpty();
            if (!drawing
                    && handed.isEmpty()
                    && !sampling.doubts().isEmpty()
                    && !sampling.modes().isEmpty()) {
                handOn(choice.sampler(), sampling.modes());
            }
            return draws;
        }
        CostTrial tried = trial;
        if (tried != null) {
            Optional<CostTrial.Outcome> outcome = tried.advance(sampling, job.target(), wanted);
            return outcome.isPresent() ? settle(tried, outcome.get(), sampling.modes()) : List.of();
        }
        return pilot.advance(sampling, wanted).map(this::choose).orElse(List.of());
    }

    private void begin() {
        Optional<SamplerOffer> first = SamplerOffer.firstChoice(job);
        if (first.isPresent()) {
            take(first.get(), "No pilot is needed");
        } else if (job.modes().isEmpty()) {
            throw new StopException("The sampler for which auto left out the search is no longer on offer. Run again.");
        } else if (job.target().dimension() <= FEW_PARAMETERS || !further.advance()) {
            beginPilot();
        }
    }

    private void beginPilot() {
        if (job.context().names(Sampler.class).contains(LINEAR)) {
            pilot = new LinearPilot(ownJob());
            sampling = start(LINEAR, ownJob());
        } else {
            take(SamplerOffer.best(job).orElseThrow(AutoSampling::nothingInstalled), "The linear map is not installed");
        }
    }

    /** The chosen sampler doubts itself before its first draw, so the next best starts from what it has found. */
    private void handOn(String failed, List<Mode> found) {
        Optional<SamplerOffer> next = SamplerOffer.best(withModes(found), name -> !name.equals(failed));
        if (next.isPresent() && job.target().solvesLeft() > SOLVES_TO_START_AGAIN) {
            handed = found;
            take(next.get(), "\"" + failed + "\" could not vouch for its draws, so it hands on what it found");
        }
    }

    private SamplingJob withModes(List<Mode> modes) {
        return new SamplingJob(job.target(), modes, job.settings(), job.randomness(), job.context());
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
        Target learnt = new TargetWithPilot(
                job.target(), draws.stream().map(Draw::point).toList());
        SamplerOffer offer = better.get();
        sampling = start(
                offer.name(),
                new SamplingJob(learnt, further.modes(), job.settings(), job.randomness(), job.context()));
        if (CostTrial.suits(sampling)) {
            trial = new CostTrial(offer, fault, CostTrial.chainCost(ownJob(), draws));
        } else {
            announce(offer, fault, "");
        }
        // The pilot's runs are not saved, so the new sampler takes its first step while they are at hand.
        return next(1);
    }

    /** Gives the trial's draws if they are kept. If not, the next best starts from any modes that it has found. */
    private List<Draw> settle(CostTrial tried, CostTrial.Outcome outcome, List<Mode> found) {
        trial = null;
        String name = tried.offer().name();
        Optional<SamplerOffer> rival =
                outcome.kept() ? Optional.empty() : SamplerOffer.best(job, other -> !other.equals(name));
        if (rival.isPresent()) {
            handed = found;
            take(rival.get(), tried.occasion() + ", " + name + " does not pay (" + outcome.evidence() + ")");
            return List.of();
        }
        announce(tried.offer(), tried.occasion(), " (" + outcome.evidence() + ")");
        drawing = !tried.draws().isEmpty();
        return tried.draws();
    }

    private SamplingJob ownJob() {
        return withModes(handed.isEmpty() ? further.modes() : handed);
    }

    private void take(SamplerOffer offer, String occasion) {
        sampling = start(offer.name(), ownJob());
        announce(offer, occasion, "");
    }

    private void announce(SamplerOffer offer, String occasion, String figures) {
        announce(new Choice(offer.name(), occasion + ", and " + offer.clause() + figures + "."));
    }

    private void announce(Choice made) {
        choice = made;
        job.context().note("auto chose " + made.sampler() + ". " + made.reason());
    }

    private Sampling start(String name, SamplingJob given) {
        Sampler sampler = job.context().provider(Sampler.class, name);
        return sampler.start(SamplerOffer.jobFor(sampler, given));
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
    public List<double[]> priorOutputs() {
        return sampling == null ? List.of() : sampling.priorOutputs();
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
        if (choice != null) {
            doubts.addAll(further.doubts());
        }
        if (unsound) {
            choice().ifPresent(made -> doubts.add(made.reason()));
        }
        return doubts;
    }

    @Override
    public boolean searchesWholePrior() {
        return sampling != null && sampling.searchesWholePrior();
    }

    @Override
    public Optional<Choice> choice() {
        return Optional.ofNullable(choice);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(FORMAT);
        out.writeBoolean(drawing);
        StateCodec.writeList(out, handed, mode -> StateCodec.write(out, mode));
        out.writeBoolean(unsound);
        out.writeBoolean(choice != null);
        if (choice != null) {
            out.writeUTF(choice.sampler());
            out.writeUTF(choice.reason());
        }
        further.save(out);
        pilot.save(out);
        out.writeBoolean(trial != null);
        if (trial != null) {
            trial.save(out);
        }
        out.writeBoolean(sampling != null);
        if (sampling != null) {
            sampling.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        int format = in.readInt();
        if (format < 1 || format > FORMAT) {
            throw new IOException("the saved pilot is of another format");
        }
        drawing = format == 1 || in.readBoolean();
        handed = format == 1 ? List.of() : StateCodec.list(in, () -> StateCodec.mode(in));
        unsound = in.readBoolean();
        choice = in.readBoolean() ? new Choice(in.readUTF(), in.readUTF()) : null;
        if (format > 3) {
            further.restore(in);
        }
        pilot = new LinearPilot(ownJob());
        pilot.restore(in);
        trial = format > 2 && in.readBoolean() ? CostTrial.restore(in) : null;
        String piloted = trial == null ? LINEAR : trial.offer().name();
        sampling = in.readBoolean() ? start(choice == null ? piloted : choice.sampler(), ownJob()) : null;
        if (sampling != null) {
            sampling.restore(in);
        }
    }
}
