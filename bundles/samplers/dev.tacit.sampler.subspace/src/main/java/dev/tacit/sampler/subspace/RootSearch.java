package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.sampler.subspace.SubspaceMap.Volume;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Broyden's method for one draw, a model run at a time. */
final class RootSearch {
    /** In posterior sds. From this near, a last step lands within about 0.005, on the determinant's own model run. */
    private static final double NEAR = 0.05;

    /** In posterior sds. A last step that lands further from the root than this has not solved the draw. */
    private static final double WORST_MISS = 0.2;

    /** In prior sds, over which a model is seldom near linear. */
    private static final double LONGEST_STEP = 1.5;

    static final int MOST_RUNS = 50;
    private static final int MOST_FAILURES = 12;

    /** Saved by name. */
    enum Stage {
        SEARCHING,
        SOLVED,
        UNSOLVED,
        BLOCKED
    }

    private final SubspaceMap map;
    private final double[] aim;
    private final double[] goal;

    private final UnaryOperator<double[]> firstInverse;
    private final int mostRuns;

    /** The inverse of T' is taken as the first, times I + u s' for each of these pairs u, s, with the latest on the left. */
    private final List<double[][]> updates = new ArrayList<>();

    /** The last coordinates at which the model ran, or the mode's, and T - goal there, or nothing. */
    private double[] base;

    private double[] miss = {};
    private double[] step;
    private double nearLogWeight;
    private int runs;
    private int failures;
    private Stage stage = Stage.SEARCHING;

    /** From the linear map's point, with T' = I. */
    RootSearch(SubspaceMap map, double[] aim) {
        this(map, aim, map.informed().coordinates(aim), double[]::clone, MOST_RUNS);
    }

    /** From these coordinates, with a guess at the inverse of T' there, which returns a new array. */
    RootSearch(SubspaceMap map, double[] aim, double[] start, UnaryOperator<double[]> inverse, int mostRuns) {
        this.map = map;
        this.aim = aim;
        this.goal = map.informed().coordinates(aim);
        this.firstInverse = inverse;
        this.mostRuns = mostRuns;
        this.base = new double[goal.length];
        this.step = start;
    }

    /** Runs the model once for each search, as one batch. */
    static void advance(Target target, List<RootSearch> batch) {
        List<Evaluation> points = target.values(thetas(batch));
        for (int i = 0; i < batch.size(); i++) {
            batch.get(i).advance(points.get(i));
        }
    }

    static void finish(Target target, List<RootSearch> searches) {
        List<RootSearch> going = new ArrayList<>(searches);
        while (!going.isEmpty()) {
            advance(target, going);
            going.removeIf(search -> search.stage != Stage.SEARCHING);
        }
    }

    static double[][] thetas(List<RootSearch> searches) {
        return searches.stream().map(RootSearch::theta).toArray(double[][]::new);
    }

    Stage stage() {
        return stage;
    }

    int runs() {
        return runs;
    }

    /** Where the model is to run next, or the root once it is solved. */
    double[] theta() {
        double[] moved = Vectors.plus(Vectors.plus(base, 1, step), -1, goal);
        return Vectors.plus(
                Vectors.plus(map.mode().theta(), 1, aim), 1, map.informed().offset(moved));
    }

    double[] aim() {
        return aim;
    }

    /** The log weight but for the determinant, at the last run of a search that is solved. It is close to the root's. */
    double nearLogWeight() {
        return nearLogWeight;
    }

    /** Whether the last step of a search that is solved has reached the root, given the volume at {@link #theta}. */
    boolean landed(Volume volume) {
        return !volume.point().failed()
                && map.informed().length(miss(volume.point())) <= WORST_MISS
                && Double.isFinite(volume.logDeterminant());
    }

    /** T - goal, given the model's run at {@link #theta}. */
    private double[] miss(Evaluation point) {
        return Vectors.plus(map.apply(Vectors.plus(base, 1, step), point.outputs()), -1, goal);
    }

    /** Takes the run at {@link #theta}. A failure halves the step: the root may be sound, and to drop it would be a bias. */
    private void advance(Evaluation point) {
        runs++;
        if (point.failed()) {
            failures++;
            step = Vectors.scaled(0.5, step);
        } else {
            moveTo(miss(point));
            nearLogWeight = stage == Stage.SOLVED ? map.logWeight(point) : 0;
        }
        if (stage == Stage.SEARCHING && failures == MOST_FAILURES) {
            stage = Stage.BLOCKED;
        } else if (stage == Stage.SEARCHING && runs == mostRuns) {
            stage = Stage.UNSOLVED;
        }
    }

    private void moveTo(double[] now) {
        if (miss.length > 0) {
            double[] expected = inverseTimes(Vectors.plus(now, -1, miss));
            double[] update = Vectors.scaled(1 / Vectors.dot(step, expected), Vectors.plus(step, -1, expected));
            if (Double.isFinite(Vectors.norm(update))) {
                updates.add(new double[][] {update, step});
            }
        }
        base = Vectors.plus(base, 1, step);
        miss = now;
        double[] newton = inverseTimes(now);
        double length = Vectors.norm(newton);
        if (!Double.isFinite(length)) {
            step = new double[step.length];
            stage = Stage.UNSOLVED;
            return;
        }
        step = Vectors.scaled(-Math.min(1, LONGEST_STEP / length), newton);
        if (map.informed().length(now) < NEAR && length < 4 * NEAR) {
            stage = Stage.SOLVED;
            updates.clear();
        }
    }

    private double[] inverseTimes(double[] change) {
        double[] product = firstInverse.apply(change);
        for (double[][] pair : updates) {
            Vectors.add(product, Vectors.dot(pair[1], product), pair[0]);
        }
        return product;
    }

    void save(DataOutput out) throws IOException {
        StateCodec.writeList(out, updates, pair -> StateCodec.write(out, pair));
        StateCodec.write(out, base);
        StateCodec.write(out, miss);
        StateCodec.write(out, step);
        out.writeDouble(nearLogWeight);
        out.writeInt(runs);
        out.writeInt(failures);
        out.writeUTF(stage.name());
    }

    void restore(DataInput in) throws IOException {
        updates.addAll(StateCodec.list(in, () -> StateCodec.matrix(in)));
        base = StateCodec.vector(in);
        miss = StateCodec.vector(in);
        step = StateCodec.vector(in);
        nearLogWeight = in.readDouble();
        runs = in.readInt();
        failures = in.readInt();
        stage = Stage.valueOf(in.readUTF());
    }
}
