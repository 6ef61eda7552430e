package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.maps.Deviate;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.ModeMixture;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Broyden's method for one draw, a model run at a time. It starts at the linear map's point, with T' = I. */
final class RootSearch {
    /** In posterior sds. From this near, a last step lands within about 0.005, on the determinant's own model run. */
    private static final double NEAR = 0.05;

    /** In prior sds, over which a model is seldom near linear. */
    private static final double LONGEST_STEP = 1.5;

    private static final int MOST_RUNS = 50;
    private static final int MOST_FAILURES = 12;

    /** Saved by name. */
    enum Stage {
        SEARCHING,
        SOLVED,
        UNSOLVED,
        BLOCKED
    }

    private final SubspaceMap map;
    private final Deviate deviate;
    private final double[] aim;
    private final double[] goal;

    /** The inverse of T' is taken as the product of I + u s' over these pairs u, s, with the latest on the left. */
    private final List<double[][]> updates = new ArrayList<>();

    /** The last coordinates at which the model ran, or the mode's, and T - goal there, or nothing. */
    private double[] base;

    private double[] miss = {};
    private double[] step;
    private double nearLogWeight;
    private int runs;
    private int failures;
    private Stage stage = Stage.SEARCHING;

    RootSearch(SubspaceMap map, Deviate deviate) {
        this.map = map;
        this.deviate = deviate;
        this.aim = map.aims().aim(deviate.xi());
        this.goal = map.informed().coordinates(aim);
        this.base = new double[goal.length];
        this.step = goal;
    }

    Deviate deviate() {
        return deviate;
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
                Vectors.plus(deviate.mu(), 1, aim), 1, map.informed().offset(moved));
    }

    double[] aim() {
        return aim;
    }

    /** What the log weight gains on the linear map's, but for the determinant. T is taken as reached, and not as aimed at. */
    double logWeightGain(double[] missed) {
        InformedDirections informed = map.informed();
        return informed.inner(missed, Vectors.plus(informed.coordinates(deviate.xi()), 0.5, missed))
                + map.aims().logWeight(deviate.xi(), informed.offset(missed));
    }

    /** The log weight but for the determinant, at the last run of a search that is solved. It is close to the root's. */
    double nearLogWeight() {
        return nearLogWeight;
    }

    /** T - goal, given the model's run at {@link #theta}. */
    double[] miss(Evaluation point) {
        return Vectors.plus(map.apply(Vectors.plus(base, 1, step), point.outputs()), -1, goal);
    }

    /** Takes the run at {@link #theta}. A failure halves the step: the root may be sound, and to drop it would be a bias. */
    void advance(Evaluation point, ModeMixture mixture) {
        runs++;
        if (point.failed()) {
            failures++;
            step = Vectors.scaled(0.5, step);
        } else {
            moveTo(miss(point));
            nearLogWeight = stage == Stage.SOLVED ? deviate.logWeight(mixture, point) + logWeightGain(miss) : 0;
        }
        if (stage == Stage.SEARCHING && failures == MOST_FAILURES) {
            stage = Stage.BLOCKED;
        } else if (stage == Stage.SEARCHING && runs == MOST_RUNS) {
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
        double[] product = change.clone();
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
