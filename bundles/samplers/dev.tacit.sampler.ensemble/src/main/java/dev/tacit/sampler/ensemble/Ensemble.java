package dev.tacit.sampler.ensemble;

import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The members, from the prior to the last iteration: which of them are run, and what each round of runs leads to. */
final class Ensemble {
    /** A member whose misfit is this many times the median's has left the range in which the model makes sense. */
    private static final double WILD = 1000;
    /** In noise sds. A limit that is broken by more leaves a member under 3% of its likelihood. */
    private static final double BEYOND = 2.4;
    /** The first update takes the noise's variance as the prior's misfit to this power. */
    private static final double FIRST_DAMPING = 0.8;
    /** An update is not worth its runs if its squared length is below this, in units of the noise. */
    private static final double SETTLED = 1e-3;

    /** A regression is set aside if it accounts for the members' moves this many times worse than the one before. */
    private static final double WORSE = 3;
    /** It must also leave this share of the change unexplained, since a local slope rightly differs from a long chord's. */
    private static final double DENIED = 0.05;

    private final Target target;
    private final EnsemblePlan plan;
    private final EnsembleSigns signs;
    private final BalancedDraws draws;
    private final MemberPaths paths;
    /** The outputs of each member of the prior, and empty where it failed. */
    private double[][] first = {};
    /** The outputs of the runs that the last regression read. */
    private List<double[][]> read = List.of();
    /** How {@link #expected} is whitened. */
    private @Nullable LinearResiduals before;

    private double[][] expected = {};
    private double typical;

    Ensemble(SamplingJob job, EnsemblePlan plan, EnsembleSigns signs) {
        this.target = job.target();
        this.plan = plan;
        this.signs = signs;
        this.draws = new BalancedDraws(plan.members(), job.randomness());
        this.paths = new MemberPaths(draws.components(0, target.dimension()), plan);
    }

    EnsemblePlan plan() {
        return plan;
    }

    /** From 0, which is the prior's. */
    int iteration() {
        return paths.moves().size();
    }

    List<double[]> priorOutputs() {
        return Arrays.stream(first).filter(outputs -> outputs.length > 0).toList();
    }

    double[] member(int i) {
        return paths.current()[i];
    }

    double[] mean() {
        return Matrices.mean(paths.current());
    }

    /** A member gets one more try after a failure. For the last iteration it must have been updated from its own run. */
    boolean isAlive(int member, boolean last) {
        int t = iteration();
        return t == 0 || ranWell(member, t - 1) || (t == 1 ? !last : ranWell(member, t - 2));
    }

    private boolean ranWell(int member, int iteration) {
        return Arrays.binarySearch(paths.moves().get(iteration).used(), member) >= 0;
    }

    /** By the standard of the iteration before. */
    boolean isWild(double[] outputs) {
        return before != null && isWild(before.of(outputs), typical);
    }

    /** A limit that the typical member meets has no weight in the update, so others may lie beyond it. */
    boolean breaksLimit(double[] outputs) {
        int[] limits = signs.limits();
        if (before == null || limits.length == 0) {
            return false;
        }
        double[] own = target.whitening(outputs).residuals();
        double[] seen = Vectors.scaled(1 / before.factor(), before.of(outputs));
        return Arrays.stream(limits).anyMatch(i -> own[i] * own[i] - seen[i] * seen[i] > BEYOND * BEYOND);
    }

    private static boolean isWild(double[] residuals, double usual) {
        return !(LinearResiduals.meanSquare(residuals) <= WILD * Math.max(1, usual));
    }

    /**
     * Moves the members on, unless they have settled.
     *
     * @param outputs of each member, and empty where it failed or was not run
     * @param last whether the next iteration is the last
     * @return whether they have moved
     */
    boolean update(double[][] outputs, boolean last) {
        int[] ran = IntStream.range(0, outputs.length)
                .filter(i -> outputs[i].length > 0)
                .toArray();
        LinearResiduals linear = LinearResiduals.about(MemberPaths.rows(outputs, ran), target, signs.informed());
        double usual = LinearResiduals.median(Arrays.stream(ran)
                .mapToDouble(i -> LinearResiduals.meanSquare(linear.of(outputs[i])))
                .toArray());
        int[] used = Arrays.stream(ran)
                .filter(i -> !isWild(linear.of(outputs[i]), usual))
                .toArray();
        int m = target.dimension();
        List<double[][]> pool = plan.pool(read, MemberPaths.rows(outputs, used), m);
        double[][] residuals = linear.of(MemberPaths.rows(outputs, used));
        if (iteration() == 0) {
            first = outputs;
            signs.checkConflict(residuals);
        }
        double[][] noise = draws.components(m, m + residuals[0].length);
        double least = iteration() == 0 && !last ? StrictMath.pow(Math.max(1, usual), FIRST_DAMPING) : 1;
        var evidence = new EnsembleUpdate.Evidence(used, residuals, noise, least, surprise(outputs, used));
        typical = usual;
        before = linear;
        Optional<EnsembleUpdate> update =
                slope(linear, pool, evidence).map(slope -> EnsembleUpdate.of(slope, evidence));
        update.ifPresent(signs::updated);
        if (update.isEmpty() || (iteration() > 0 && update.get().length() < SETTLED)) {
            return false;
        }
        EnsembleMove move = update.get().move();
        paths.make(move, update.get().jacobian());
        expected = update.get().expected();
        read = move.fresh() ? pool : read;
        return true;
    }

    /**
     * Once each member has been corrected for its own nonlinear part, all fit alike, and a regression on them finds no slope.
     * They would then fall back to the prior. So the last slope stays where the new one denies the moves made.
     */
    private Optional<RegressedSlope> slope(
            LinearResiduals linear, List<double[][]> pool, EnsembleUpdate.Evidence evidence) {
        int[] used = evidence.used();
        Optional<RegressedSlope> fresh = RegressedSlope.of(
                plan, paths, used, true, pool.stream().map(linear::of).toList());
        if (iteration() == 0) {
            return fresh;
        }
        Optional<RegressedSlope> old = RegressedSlope.of(
                plan, paths, used, false, read.stream().map(linear::of).toList());
        Map<Integer, double[]> changes = new TreeMap<>();
        for (int k = 0; k < used.length; k++) {
            if (first[used[k]].length > 0) {
                changes.put(used[k], Vectors.plus(evidence.residuals()[k], -1, linear.of(first[used[k]])));
            }
        }
        double whole = LinearResiduals.median(changes.values().stream()
                .mapToDouble(LinearResiduals::meanSquare)
                .toArray());
        return fresh.filter(slope -> slope.error(changes) <= DENIED * whole
                        || old.isEmpty()
                        || slope.error(changes) <= WORSE * old.get().error(changes))
                .or(() -> old);
    }

    /** As the last update weighed them. */
    Optional<double[][]> residuals(double[][] outputs) {
        return Optional.ofNullable(before).map(linear -> linear.of(outputs));
    }

    /** The estimated noise level that the last update took, over the one that these outputs show. 1 where it is stated. */
    double fallOfLevel(double[][] outputs) {
        if (before == null || target.labels().stream().noneMatch(Target.Label::levelEstimated)) {
            return 1;
        }
        LinearResiduals now = LinearResiduals.about(outputs, target, signs.informed());
        return Vectors.norm(now.of(now.centre())) / Vectors.norm(before.of(now.centre()));
    }

    /** The typical sum of squared errors with which the last update foresaw these outputs. */
    double surprise(double[][] outputs) {
        return (expected.length == 0 ? 0 : expected[0].length)
                * surprise(
                        outputs,
                        IntStream.range(0, outputs.length)
                                .filter(i -> outputs[i].length > 0)
                                .toArray());
    }

    private double surprise(double[][] outputs, int[] used) {
        LinearResiduals linear = before;
        if (linear == null || expected.length == 0 || used.length == 0) {
            return 0;
        }
        return LinearResiduals.median(Arrays.stream(used)
                .mapToDouble(i -> LinearResiduals.meanSquare(Vectors.plus(linear.of(outputs[i]), -1, expected[i])))
                .toArray());
    }

    void save(DataOutput out) throws IOException {
        StateCodec.write(out, first);
        StateCodec.writeList(out, paths.moves(), move -> move.save(out));
        StateCodec.writeList(out, read, outputs -> StateCodec.write(out, outputs));
        StateCodec.write(out, before == null ? new double[0] : before.centre());
        out.writeDouble(before == null ? 1 : before.factor());
        StateCodec.write(out, expected);
        out.writeDouble(typical);
    }

    void restore(DataInput in) throws IOException {
        first = StateCodec.matrix(in);
        StateCodec.list(in, () -> EnsembleMove.restore(in)).forEach(paths::replay);
        read = StateCodec.list(in, () -> StateCodec.matrix(in));
        double[] centre = StateCodec.vector(in);
        double factor = in.readDouble();
        before = centre.length == 0 ? null : LinearResiduals.at(centre, target, factor);
        expected = StateCodec.matrix(in);
        typical = in.readDouble();
    }
}
