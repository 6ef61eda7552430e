package dev.tacit.sampler.ensemble;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Numbers;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs an ensemble's iterations a few members at a time. The runs of the last one are the draws. */
final class EnsembleSampling implements Sampling {
    private static final int FORMAT = 2;
    /** A model that fails at this many members of the prior in a row is broken. */
    private static final int HOPELESS = 24;
    /** The fewest runs that a regression can use. */
    private static final int LEAST_RUNS = 4;
    /** The draws are checked after so many members too, since a goal or a budget may end the run before the last. */
    private static final int EARLY_CHECK = 24;
    /** The share of the members that may be left out for breaking a limit. Some answer must remain. */
    private static final double MOST_BEYOND = 0.75;

    private static final double[] NOT_RUN = {};

    private enum Stage {
        /** Nothing has been run. */
        NEW,
        UPDATING,
        /** The last iteration, whose runs are given out as they are made. */
        LAST,
        /** An iteration has turned out to be the last, and its runs are given out afterwards. */
        SETTLED
    }

    private final SamplingJob job;
    private final Target target;
    private final EnsembleSigns signs;
    /** Of this iteration's members so far. */
    private final List<double[]> outputs = new ArrayList<>();

    private @Nullable Ensemble ensemble;
    private Stage stage = Stage.NEW;
    private int given;
    private int beyondLimits;
    private String failure = "";

    EnsembleSampling(SamplingJob job) {
        this.job = job;
        this.target = job.target();
        this.signs = new EnsembleSigns(job);
    }

    @Override
    public Kind kind() {
        return Kind.APPROXIMATE;
    }

    @Override
    public List<Draw> next(int wanted) {
        Ensemble members = ensemble;
        if (members == null) {
            begin();
            return List.of();
        }
        int size = members.plan().members();
        if (stage == Stage.UPDATING && outputs.size() == size) {
            update(members);
            return List.of();
        }
        if (stage != Stage.SETTLED) {
            run(members, wanted);
        }
        List<Draw> draws = new ArrayList<>();
        int end = stage == Stage.UPDATING ? 0 : Math.min(outputs.size(), stage == Stage.LAST ? size : given + wanted);
        for (; given < end; given++) {
            double[] theta = members.member(given);
            double[] own = outputs.get(given);
            if (own.length == 0 || members.isWild(own)) {
                outputs.set(given, NOT_RUN);
            } else if (beyondLimits < size * MOST_BEYOND && members.breaksLimit(own)) {
                outputs.set(given, NOT_RUN);
                beyondLimits++;
            } else {
                draws.add(Draw.weighted(Evaluation.of(theta, target.objective(theta, own), own), 0));
            }
            if (given + 1 == EARLY_CHECK && size > EARLY_CHECK) {
                check(members, outputs.subList(0, EARLY_CHECK));
            }
        }
        if (given == size) {
            conclude(members);
        }
        return draws;
    }

    private void begin() {
        EnsemblePlan plan = EnsemblePlan.of(job);
        if (plan.iterations() < 2) {
            throw new StopException(
                    "A budget of " + Numbers.count(Math.floor(target.solvesLeft())) + " runs cannot buy an ensemble of "
                            + plan.members() + " members. The least that could is " + 2 * plan.members()
                            + ", and a good one takes about 300.");
        }
        job.context()
                .note("The ensemble has " + plan.members() + " members, each run up to " + plan.iterations()
                        + " times.");
        ensemble = new Ensemble(job, plan, signs);
        stage = Stage.UPDATING;
    }

    private void run(Ensemble members, int wanted) {
        boolean untried = members.iteration() == 0 && succeeded(outputs).length == 0;
        int from = outputs.size();
        int to = Math.min(members.plan().members(), untried ? Math.min(from + wanted, HOPELESS) : from + wanted);
        if (from == HOPELESS && untried) {
            throw new StopException("The model failed at the first " + HOPELESS + " members of the prior: " + failure);
        }
        IntPredicate alive = i -> members.isAlive(i, stage == Stage.LAST);
        Iterator<Evaluation> points = target.values(IntStream.range(from, to)
                        .filter(alive)
                        .mapToObj(members::member)
                        .toArray(double[][]::new))
                .iterator();
        for (int i = from; i < to; i++) {
            Optional<Evaluation> point = alive.test(i) ? Optional.of(points.next()) : Optional.empty();
            outputs.add(point.map(Evaluation::outputs).orElse(NOT_RUN));
            if (failure.isEmpty()) {
                failure = point.flatMap(Evaluation::failure).orElse("");
                point.flatMap(Evaluation::failure)
                        .ifPresent(reason -> job.context().note("A member failed: " + reason));
            }
        }
    }

    private static double[][] succeeded(List<double[]> runs) {
        return runs.stream().filter(own -> own.length > 0).toArray(double[][]::new);
    }

    private void update(Ensemble members) {
        EnsemblePlan plan = members.plan();
        if (succeeded(outputs).length < LEAST_RUNS) {
            throw new StopException("The model ran at only " + succeeded(outputs).length + " of " + plan.members()
                    + " members, which is too few to go on. It said: " + failure);
        }
        signs.ran(members.iteration(), succeeded(outputs));
        int ran = succeeded(outputs).length;
        boolean last = members.iteration() + 2 >= plan.iterations() || target.solvesLeft() < 2 * ran;
        boolean affordable = members.iteration() == 0 || target.solvesLeft() >= ran / 2.0;
        if (affordable && members.update(outputs.toArray(double[][]::new), last)) {
            outputs.clear();
            stage = last ? Stage.LAST : Stage.UPDATING;
        } else {
            stage = Stage.SETTLED;
        }
        if (stage != Stage.UPDATING) {
            signs.checkChance(plan.members(), members.mean());
            signs.checkUpdate(ran);
        }
    }

    /** @param runs of the first members, in the last iteration */
    private void check(Ensemble members, List<double[]> runs) {
        double[][] kept = succeeded(runs);
        if (kept.length > 0) {
            signs.ran(members.iteration(), kept);
            signs.checkAim(members.surprise(runs.toArray(double[][]::new)), members.fallOfLevel(kept));
            members.residuals(kept).ifPresent(signs::checkScatter);
            signs.checkLimits(kept);
        }
    }

    private void conclude(Ensemble members) {
        check(members, outputs);
        double[][] kept = succeeded(outputs);
        signs.conclude(
                outputs.size(), kept.length, beyondLimits, Arrays.stream(kept).anyMatch(members::breaksLimit));
    }

    @Override
    public boolean finished() {
        return ensemble != null && given == ensemble.plan().members();
    }

    @Override
    public List<double[]> priorOutputs() {
        return ensemble == null ? List.of() : ensemble.priorOutputs();
    }

    @Override
    public String activity() {
        return ensemble == null
                ? "drawing the members"
                : "iteration " + (ensemble.iteration() + 1) + " of "
                        + ensemble.plan().iterations() + ", member " + outputs.size() + " of "
                        + ensemble.plan().members();
    }

    @Override
    public Map<String, Double> figures() {
        return signs.figures();
    }

    /** What changes least comes first, since a run stores only the end that differs from the last state. */
    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(FORMAT);
        out.writeBoolean(ensemble != null);
        if (ensemble != null) {
            out.writeInt(ensemble.plan().members());
            out.writeInt(ensemble.plan().iterations());
            ensemble.save(out);
        }
        for (double[] own : outputs) {
            out.writeBoolean(true);
            StateCodec.write(out, own);
        }
        out.writeBoolean(false);
        out.writeUTF(stage.name());
        out.writeInt(given);
        out.writeInt(beyondLimits);
        StateCodec.write(out, failure.getBytes(StandardCharsets.UTF_8));
        signs.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        if (in.readInt() != FORMAT) {
            throw new IOException("the saved ensemble is of another format");
        }
        if (in.readBoolean()) {
            ensemble = new Ensemble(job, new EnsemblePlan(in.readInt(), in.readInt()), signs);
            ensemble.restore(in);
        }
        while (in.readBoolean()) {
            outputs.add(StateCodec.vector(in));
        }
        stage = Stage.valueOf(in.readUTF());
        given = in.readInt();
        beyondLimits = in.readInt();
        failure = new String(StateCodec.bytes(in), StandardCharsets.UTF_8);
        signs.restore(in);
    }
}
