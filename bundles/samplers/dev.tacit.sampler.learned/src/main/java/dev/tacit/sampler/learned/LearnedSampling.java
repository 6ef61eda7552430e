package dev.tacit.sampler.learned;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.math.Numbers;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Learns the map, tries it on draws that are held back, and then draws from it for good. */
final class LearnedSampling implements Sampling {
    private static final int FORMAT = 1;
    private static final int TRIAL_DRAWS = 160;

    /** A weight this many times the emulator's evidence marks mass that it does not know. */
    private static final double SURPRISE = 8;

    /** It would take this number squared of further draws to outweigh, so the run ends. */
    private static final double SHOCK = 150;

    /** More new mass than this in the last round, and there is probably more to find. */
    private static final double UNSETTLED = 0.01;

    private final SamplingJob job;
    private final MapLearner learner;
    private final List<Draw> trial = new ArrayList<>();
    private boolean released;
    private long drawn;
    private double heaviest;

    LearnedSampling(SamplingJob job) {
        this.job = job;
        this.learner = new MapLearner(job);
    }

    @Override
    public Kind kind() {
        return Kind.WEIGHTED;
    }

    @Override
    public List<Draw> next(int wanted) {
        if (!learner.resting()) {
            learner.advance(Math.max(1, wanted));
            return List.of();
        }
        if (released) {
            return upToShock(draw(Math.max(1, wanted)));
        }
        trial.addAll(draw(Math.max(1, Math.min(wanted, TRIAL_DRAWS - trial.size()))));
        return trial.size() < TRIAL_DRAWS && learner.canGoOn() ? List.of() : endTrial();
    }

    private List<Draw> endTrial() {
        List<Draw> draws = List.copyOf(trial);
        trial.clear();
        double largest = draws.stream().mapToDouble(this::size).max().orElseThrow();
        if (largest > SURPRISE && learner.canGoOn()) {
            learner.reopen(
                    draws.stream()
                            .sorted(Comparator.comparingDouble(draw -> -draw.logWeight()))
                            .limit(TRIAL_DRAWS / 4)
                            .map(Draw::point)
                            .toList(),
                    draws.size());
            return List.of();
        }
        released = true;
        learner.forgetRuns();
        return upToShock(draws);
    }

    /** The run ends at the draw that shocks it, however the calls are cut. */
    private List<Draw> upToShock(List<Draw> draws) {
        for (int i = 0; i < draws.size(); i++) {
            heaviest = Math.max(heaviest, size(draws.get(i)));
            if (finished()) {
                return draws.subList(0, i + 1);
            }
        }
        return draws;
    }

    private List<Draw> draw(int count) {
        List<LearnedMap.Candidate> candidates = LongStream.range(drawn, drawn + count)
                .mapToObj(i -> learner.map().draw(job.randomness().at(0, i)))
                .toList();
        List<Evaluation> points = job.target()
                .values(candidates.stream().map(LearnedMap.Candidate::theta).toArray(double[][]::new));
        drawn += count;
        return IntStream.range(0, count)
                .mapToObj(i -> Draw.weighted(
                        points.get(i),
                        candidates.get(i).logFactor() - points.get(i).value()))
                .toList();
    }

    /** The weight, over what the emulator takes the mean weight to be. */
    private double size(Draw draw) {
        return Math.exp(draw.logWeight() - learner.map().logMasses()[0]);
    }

    @Override
    public boolean finished() {
        return heaviest > SHOCK;
    }

    @Override
    public List<Mode> modes() {
        return learner.modes();
    }

    @Override
    public String activity() {
        return learner.resting() ? "trying the learned map" : "learning the map";
    }

    @Override
    public Map<String, Double> figures() {
        return learner.figures();
    }

    @Override
    public boolean searchesWholePrior() {
        return true;
    }

    @Override
    public List<String> doubts() {
        String particles = job.context().names(Sampler.class).contains("smc")
                ? ", or try the sampler \"smc\" with from_prior = true"
                : "";
        String cure = learner.cutShort()
                ? "run again with a larger budget."
                : "narrow the priors to what is plausible" + particles + ".";
        if (finished()) {
            return List.of("A draw found much of the posterior where the learned map has almost none: " + cure);
        }
        if (learner.resting() && learner.newMass() > UNSETTLED) {
            return List.of("The learning had not settled: its last round moved " + Numbers.percent(learner.newMass())
                    + " of the posterior, so more may be unseen. To go further, " + cure);
        }
        return List.of();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(FORMAT);
        learner.save(out);
        StateCodec.writeList(out, trial, draw -> {
            StateCodec.write(out, draw.point(), false);
            out.writeDouble(draw.logWeight());
        });
        out.writeBoolean(released);
        out.writeLong(drawn);
        out.writeDouble(heaviest);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        if (in.readInt() != FORMAT) {
            throw new IOException("the saved map is of another format");
        }
        learner.restore(in);
        trial.addAll(StateCodec.list(in, () -> Draw.weighted(StateCodec.point(in), in.readDouble())));
        released = in.readBoolean();
        drawn = in.readLong();
        heaviest = in.readDouble();
    }
}
