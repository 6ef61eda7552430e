package dev.tacit.mcmc;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Randomness;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Walkers that share a kernel, its tuning and each batch. None waits for another: one whose move has ended starts its next
 * in the following batch. What goes into a batch depends on the walkers alone, never on the machine or the caller.
 */
public final class Ensemble {
    /** The most points in a batch, which bounds the work between two saves. */
    public static final int BATCH = 1024;

    /** The step size hears back once a batch, so batches are kept small while it learns. */
    private static final int LEARNING_BATCH = 64;

    private static final int LEAST_COMPANY = 8;

    private final Kernel kernel;
    private final Basins basins;
    private final List<Tuning> tunings;
    private final List<Walker> walkers = new ArrayList<>();
    private final Tally tally;

    /** What the walkers move on, with its random numbers. */
    public record Terrain(Function<double[][], List<State>> evaluate, Randomness randomness) {}

    /** Hears of each finished step. */
    public interface Listener {
        void stepped(int walker, State state);
    }

    public Ensemble(Kernel kernel, Basins basins) {
        this.kernel = kernel;
        this.basins = basins;
        this.tunings =
                basins.modes().stream().map(mode -> new Tuning(kernel, mode)).toList();
        this.tally = new Tally(basins);
    }

    /** Replaces the walkers by new ones that have taken no steps. */
    public void place(List<State> states) {
        walkers.clear();
        states.forEach(state -> walkers.add(new Walker(state)));
    }

    public List<State> states() {
        return walkers.stream().map(Walker::state).toList();
    }

    /** The steps that every walker has taken. */
    public long steps() {
        return walkers.stream().mapToLong(Walker::steps).min().orElse(0);
    }

    /** Runs one batch for walkers that have taken fewer than {@code limit} steps, and gives its size. */
    public int advance(Terrain terrain, long limit, Learning learning, Listener listener) {
        int[] active = IntStream.range(0, walkers.size())
                .filter(i -> walkers.get(i).steps() < limit)
                .limit(learning == Learning.NOTHING ? BATCH : LEARNING_BATCH)
                .toArray();
        Move[] moves = new Move[active.length];
        Arrays.setAll(
                moves, k -> walkers.get(active[k]).move(kernel, basins, tunings, terrain.randomness(), active[k]));
        List<State> reached =
                terrain.evaluate().apply(Arrays.stream(moves).map(Move::wanted).toArray(double[][]::new));
        for (int k = 0; k < active.length; k++) {
            Walker walker = walkers.get(active[k]);
            long before = walker.steps();
            take(walker, moves[k], reached.get(k), learning);
            if (walker.steps() > before) {
                listener.stepped(active[k], walker.state());
            }
        }
        return active.length;
    }

    private void take(Walker walker, Move move, State reached, Learning learning) {
        Tuning tuning = tunings.get(walker.home());
        boolean surveying =
                learning == Learning.STEP_AND_FRAME && kernel.traits().refits();
        boolean jump = walker.jumping(basins);
        Evaluation from = walker.state().point();
        Optional<Step> result = move.advance(reached);
        if (surveying && move.onTarget()) {
            tuning.survey().add(reached.point());
        }
        result.ifPresent(step -> walker.arrive(step.state(), basins));
        Evaluation to = walker.state().point();
        if (learning == Learning.NOTHING) {
            tally.point(reached.point(), jump);
            result.ifPresent(step -> tally.move(from, to, step, jump));
        } else if (result.isPresent() && !jump) {
            int company = Math.max(LEAST_COMPANY, Math.min(walkers.size(), LEARNING_BATCH));
            tuning.learnStep(result.get().acceptance(), company);
            if (surveying) {
                tuning.survey().add(from, to);
            }
        }
    }

    /** One minus the correlation of successive draws in this window, at the mode most visited. */
    public double mobility() {
        return busiest().map(Survey::mobility).orElse(0.0);
    }

    double fewestDraws() {
        return busiest().map(Survey::fewestDraws).orElse(0.0);
    }

    private Optional<Survey> busiest() {
        return tunings.stream()
                .flatMap(tuning -> tuning.surveyed().stream())
                .max(Comparator.comparingLong(Survey::steps));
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

    public Tally tally() {
        return tally;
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
        tally.save(out);
        out.writeInt(walkers.size());
        for (Walker walker : walkers) {
            walker.save(out, kernel.traits().need());
        }
    }

    public void restore(DataInput in) throws IOException {
        restoreTuning(in);
        tally.restore(in);
        walkers.clear();
        for (int left = in.readInt(); left > 0; left--) {
            walkers.add(Walker.read(in, kernel, tunings));
        }
    }
}
