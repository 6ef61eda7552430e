package dev.tacit.mcmc;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Randomness;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.kernel.ModeJumps;
import dev.tacit.mcmc.kernel.Move;
import dev.tacit.mcmc.kernel.Transition;
import dev.tacit.mcmc.tuning.MetricEstimator;
import dev.tacit.mcmc.tuning.Tuning;
import dev.tacit.mcmc.tuning.TuningStage;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Walkers that share a kernel, its tuning and each batch. None waits for another: one whose move has ended starts its next
 * in the following batch. What goes into a batch depends on the walkers alone, never on the machine or the caller.
 */
public final class WalkerPool {
    /** The most points in a batch, which bounds the work between two saves. */
    public static final int BATCH = 1024;

    /** The step size hears back once a batch, so batches are kept small while it learns. */
    private static final int LEARNING_BATCH = 64;

    private static final int LEAST_COMPANY = 8;

    private final Kernel kernel;
    private final ModeJumps jumps;
    private final List<Tuning> tunings;
    private final List<Walker> walkers = new ArrayList<>();
    private final MoveStatistics statistics;

    /** What the walkers move on, with its random numbers. */
    public record Terrain(Function<double[][], List<ChainState>> evaluate, Randomness randomness) {}

    public WalkerPool(Kernel kernel, ModeJumps jumps) {
        this.kernel = kernel;
        this.jumps = jumps;
        this.tunings =
                jumps.modes().stream().map(mode -> new Tuning(kernel, mode)).toList();
        this.statistics = new MoveStatistics(jumps);
    }

    /** Replaces the walkers by new ones that have taken no steps. */
    public void place(List<ChainState> states) {
        walkers.clear();
        states.forEach(state -> walkers.add(new Walker(state)));
    }

    /** Drops the moves under way, and counts every walker as far on as the foremost. Only warm-up can afford the bias. */
    void level() {
        long foremost = walkers.stream().mapToLong(Walker::begun).max().orElse(0);
        walkers.replaceAll(walker -> walker.restartedAt(foremost));
    }

    public List<ChainState> states() {
        return walkers.stream().map(Walker::state).toList();
    }

    /** The steps that every walker has taken. */
    public long steps() {
        return walkers.stream().mapToLong(Walker::steps).min().orElse(0);
    }

    /**
     * Runs one batch for walkers that have taken fewer than {@code limit} steps, and gives its size.
     *
     * @param listener gets each finished step as a draw, with the walker as its group
     */
    public int advance(Terrain terrain, long limit, TuningStage learning, Consumer<Draw> listener) {
        int[] active = IntStream.range(0, walkers.size())
                .filter(i -> walkers.get(i).steps() < limit)
                .limit(learning == TuningStage.NOTHING ? BATCH : LEARNING_BATCH)
                .toArray();
        Move[] moves = new Move[active.length];
        Arrays.setAll(moves, k -> walkers.get(active[k]).move(kernel, jumps, tunings, terrain.randomness(), active[k]));
        List<ChainState> reached =
                terrain.evaluate().apply(Arrays.stream(moves).map(Move::wanted).toArray(double[][]::new));
        for (int k = 0; k < active.length; k++) {
            Walker walker = walkers.get(active[k]);
            long before = walker.steps();
            Optional<Transition> result = take(walker, moves[k], reached.get(k), learning);
            if (walker.steps() > before) {
                listener.accept(draw(active[k], moves[k], result.orElseThrow()));
            }
        }
        return active.length;
    }

    /** The names of each draw's statistics. */
    List<String> statisticNames() {
        return Stream.concat(Stream.of("acceptance_rate"), kernel.statistics().stream())
                .toList();
    }

    private Draw draw(int walker, Move move, Transition step) {
        Evaluation point = walkers.get(walker).state().point();
        boolean refused = !Arrays.equals(point.theta(), step.state().theta());
        return Draw.ofChain(point, walker)
                .withStatistics(
                        DoubleStream.concat(DoubleStream.of(step.acceptance()), Arrays.stream(move.statistics(refused)))
                                .toArray());
    }

    private Optional<Transition> take(Walker walker, Move move, ChainState reached, TuningStage learning) {
        Tuning tuning = tunings.get(walker.home());
        boolean fitting =
                learning == TuningStage.STEP_AND_FRAME && kernel.traits().refits();
        boolean jump = walker.jumping(jumps);
        Evaluation from = walker.state().point();
        Optional<Transition> result = move.advance(reached);
        if (fitting && move.onTarget()) {
            tuning.estimator().add(reached.point());
        }
        result.ifPresent(step -> walker.arrive(step.state(), jumps));
        Evaluation to = walker.state().point();
        if (learning == TuningStage.NOTHING) {
            statistics.point(reached.point(), jump);
            result.ifPresent(step -> statistics.move(from, to, step, jump));
        } else if (result.isPresent() && !jump) {
            int company = Math.max(LEAST_COMPANY, Math.min(walkers.size(), LEARNING_BATCH));
            tuning.learnStep(result.get().acceptance(), company);
            if (fitting) {
                tuning.estimator().add(from, to);
            }
        }
        return result;
    }

    /** One minus the correlation of successive draws in this window, at the mode most visited. */
    public double mobility() {
        return busiest().map(MetricEstimator::mobility).orElse(0.0);
    }

    double fewestDraws() {
        return busiest().map(MetricEstimator::fewestDraws).orElse(0.0);
    }

    private Optional<MetricEstimator> busiest() {
        return tunings.stream()
                .flatMap(tuning -> tuning.openEstimator().stream())
                .max(Comparator.comparingLong(MetricEstimator::steps));
    }

    /** Takes up what was learnt. No move may be under way. */
    public void endWindow() {
        tunings.forEach(Tuning::endWindow);
    }

    /** Gives each mode's tuning a new frame, made from the mode. No move may be under way, and no window open. */
    public void reframe(UnaryOperator<Mode> frame) {
        tunings.forEach(tuning -> tuning.reframe(frame));
    }

    /** From now on, moves are to be long enough to cross the posterior where it is widest. */
    void cross() {
        tunings.forEach(Tuning::cross);
    }

    /** The step size at the first mode. */
    public double step() {
        return tunings.get(0).step();
    }

    public MoveStatistics statistics() {
        return statistics;
    }

    public void saveTuning(DataOutput out) throws IOException {
        for (Tuning tuning : tunings) {
            tuning.save(out);
        }
    }

    public void restoreTuning(DataInput in) throws IOException {
        for (Tuning tuning : tunings) {
            tuning.restore(in);
        }
    }

    public void save(DataOutput out) throws IOException {
        saveTuning(out);
        statistics.save(out);
        StateCodec.writeList(
                out, walkers, walker -> walker.save(out, kernel.traits().need()));
    }

    public void restore(DataInput in) throws IOException {
        restoreTuning(in);
        statistics.restore(in);
        walkers.clear();
        walkers.addAll(StateCodec.list(in, () -> Walker.read(in, kernel, tunings)));
    }
}
