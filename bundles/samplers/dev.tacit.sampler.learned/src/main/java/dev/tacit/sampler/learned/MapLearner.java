package dev.tacit.sampler.learned;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.sampler.learned.ParticleClusters.Cluster;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rounds of running the model, refitting the emulator and surveying it, until new runs teach it nothing that matters. */
final class MapLearner {
    /** The factorisation takes n^3, and each evaluation n. */
    private static final int MOST_KEPT = 1500;

    private static final int MOST_RUNS = 3500;

    /** Beyond this many, a run that the emulator foresaw is not kept. */
    private static final int KEEP_ALL = 350;

    /** A round is calm if less than this share of the posterior is where the last emulator had under a tenth of it. */
    private static final double CALM_NEW_MASS = 0.006;

    /**
     * New mass in the warm fringe counts this much. While the fringe still moves, the posterior's edge may be where the
     * runs end and not where F rises: on NIST's Thurber set it moves by 7% a round, and on settled ridges by under 2%.
     */
    private static final double FRINGE = 0.25;

    /** And if F's mean squared error at fresh draws is below this. It is eased as runs are spent, for a noisy model. */
    private static final double CALM_ERROR = 0.2;

    /** Of a budget. The rest is for draws. */
    private static final double LEARNING_SHARE = 0.55;

    private static final int RUNS_PER_PARAMETER = 12;

    private final SamplingJob job;
    private final Target target;
    private final List<Evaluation> runs = new ArrayList<>();
    private final Deque<double[]> waiting = new ArrayDeque<>();
    private List<Cluster> clusters = List.of();
    private @Nullable LearnedMap map;
    private Mode shape;
    private double allowance;
    private int spent;
    private int roundStart;
    private int round;
    private int form;
    private int tests;
    private int calmRounds;
    private double error = Double.NaN;
    private double newMass = 1;
    private boolean cutShort;

    MapLearner(SamplingJob job) {
        this.job = job;
        this.target = job.target();
        this.shape = job.mode();
    }

    /** What learning takes with no budget: the first round, two that teach something and two that are calm. */
    static int usualRuns(int m) {
        return firstRound(m) + 4 * RUNS_PER_PARAMETER * (m + 2);
    }

    private static int firstRound(int m) {
        return RUNS_PER_PARAMETER * Math.min(3 * (m + 1), m + 15);
    }

    /** Whether the map is ready to draw from. */
    boolean resting() {
        return map != null && waiting.isEmpty();
    }

    LearnedMap map() {
        return Objects.requireNonNull(map);
    }

    /** The share of the posterior that the last round was first to find. */
    double newMass() {
        return newMass;
    }

    /** The posterior as Gaussians, each with its mass as Laplace's formula would give it. The heaviest comes first. */
    List<Mode> modes() {
        return clusters.stream()
                .sorted(Comparator.comparingDouble(cluster -> -cluster.share()))
                .map(cluster -> {
                    Precision precision = cluster.gaussian().precision();
                    double logMass = map().logMasses()[0] + Math.log(cluster.share());
                    return new Mode(cluster.gaussian().theta(), -logMass - precision.logDeterminant() / 2, precision);
                })
                .toList();
    }

    /** Runs up to this many points, and ends the round if they were its last. */
    void advance(int wanted) {
        if (round == 0 && waiting.isEmpty()) {
            begin();
        }
        double[][] batch = Stream.generate(waiting::remove)
                .limit(Math.min(wanted, waiting.size()))
                .toArray(double[][]::new);
        runs.addAll(target.values(batch));
        spent += batch.length;
        if (waiting.isEmpty()) {
            refit();
        }
    }

    boolean canGoOn() {
        return room() >= batch();
    }

    /** Learns from draws that surprised it, and goes on until two more rounds are calm. */
    void reopen(List<Evaluation> surprises, int cost) {
        runs.addAll(surprises);
        spent += cost;
        tests = 0;
        refit();
    }

    /** Once the map is final, only it need be kept. */
    void forgetRuns() {

        runs.clear();
    }

    Map<String, Double> figures() {
        return Map.of(
                "learning_runs",
                (double) spent,
                "rounds",
                (double) round,
                "emulator_error",
                Math.sqrt(error),
                "new_mass",
                newMass);
    }

    private void begin() {
        int m = target.dimension();
        allowance = LEARNING_SHARE * target.solvesLeft();
        runs.addAll(RunDesign.reusable(target.earlierRuns(), 40 + 10 * m));

        int count = (int) Math.max(3 * (m + 2), Math.min(allowance / 3, firstRound(m)));
        waiting.addAll(RunDesign.first(job.modes(), count, random()));
    }

    private void refit() {
        round++;
        RandomGenerator random = random();
        if (runs.stream().filter(run -> !run.failed()).count() < target.dimension() + 2) {
            retreat(random);
            return;
        }
        if (map != null && tests > 0) {
            learnFromTests(map.emulator());
        }
        EmulatorFitter.Winner winner = new EmulatorFitter(target, runs, shape).best(form, round);
        EmulatorSurvey survey = EmulatorSurvey.of(winner.emulator(), known(), random);
        // A round of surprises has no tests, so it cannot be calm. It may be the last, though, so its new mass counts.
        newMass = map == null ? newMass : newMass(map, survey);
        boolean calm = tests > 0 && newMass <= CALM_NEW_MASS && error <= CALM_ERROR + spent / 1500.0;
        calmRounds = calm ? calmRounds + 1 : 0;
        map = survey.map();
        roundStart = runs.size();
        form = winner.form();
        clusters = survey.clusters();
        shape = ParticleClusters.gaussian(survey.particles());
        cutShort = calmRounds < 2 && roomInBudget() < batch();
        if (calmRounds < 2 && canGoOn()) {
            plan(survey, random);
        }
    }

    /** A third of the round tests the emulator at its own draws, and the rest explores. */
    private void plan(EmulatorSurvey survey, RandomGenerator random) {
        int count = batch();
        List<double[]> particles =
                new ArrayList<>(Arrays.stream(survey.particles()).distinct().toList());
        List<double[]> points = new ArrayList<>();
        while (points.size() < count / 3 && !particles.isEmpty()) {
            points.add(particles.remove(random.nextInt(particles.size())));
        }
        tests = points.size();
        List<double[]> known = Stream.concat(runs.stream().map(Evaluation::theta), points.stream())
                .toList();
        waiting.addAll(RunDesign.exploring(survey, known, count - tests, random));
        waiting.addAll(points);
    }

    /** Scores the emulator on the round's runs, and drops those that have nothing to teach. */
    private void learnFromTests(Emulator old) {
        List<Evaluation> added = runs.subList(roundStart, runs.size());
        double[] foreseen = old.at(added.stream().map(Evaluation::theta).toArray(double[][]::new));
        double[] misses = IntStream.range(0, foreseen.length)
                .mapToDouble(i -> Math.abs(foreseen[i] - added.get(i).value()))
                .toArray();
        // A miss costs at most its draw, however large it is.
        error = IntStream.range(added.size() - tests, added.size())
                .mapToDouble(i -> added.get(i).failed() ? 1 : Math.min(4, misses[i] * misses[i]))
                .average()
                .orElseThrow();
        double least = runs.stream().mapToDouble(Evaluation::value).min().orElseThrow();
        for (int i = misses.length - 1; i >= 0 && roundStart > KEEP_ALL; i--) {
            if (misses[i] < 0.02 * (1 + added.get(i).value() - least)) {
                added.remove(i);
            }
        }
    }

    private static double newMass(LearnedMap old, EmulatorSurvey survey) {
        return Math.max(
                unforeseen(old, survey.map(), survey.particles()),
                FRINGE * unforeseen(old, survey.map(), survey.fringes().get(0)));
    }

    /** The share of the particles at which the old map had under a tenth of the new one's density. */
    private static double unforeseen(LearnedMap old, LearnedMap fresh, double[][] particles) {
        double[] then = old.logPosterior(particles);
        double[] now = fresh.logPosterior(particles);
        return (double) IntStream.range(0, now.length)
                        .filter(i -> now[i] - then[i] > Math.log(10))
                        .count()
                / now.length;
    }

    /** The model has failed nearly everywhere, so try closer to the MAP. */
    private void retreat(RandomGenerator random) {
        if (round > 8) {
            throw new StopException(
                    "The model fails at nearly every point around the MAP, so there is nothing to learn from. Run check on the study to see why.");
        }
        for (int i = 0; i < 3 * (target.dimension() + 2); i++) {
            waiting.add(
                    job.mode().at(Vectors.scaled(Math.pow(0.4, round), Vectors.gaussian(target.dimension(), random))));
        }
    }

    private List<Cluster> known() {
        List<Cluster> known = new ArrayList<>(clusters);
        job.modes()
                .forEach(mode -> known.add(new Cluster(mode, 1.0 / job.modes().size())));
        return known;
    }

    /** Rounds grow with the runs, which keeps them few, and shrink to fit a small budget. */
    private int batch() {
        int m = target.dimension();
        return (int) Math.max(2 * (m + 2), Math.min(allowance / 7, Math.max(RUNS_PER_PARAMETER * (m + 2), spent / 6)));
    }

    private double room() {
        return Math.min(Math.min(MOST_KEPT - runs.size(), MOST_RUNS - spent), roomInBudget());
    }

    /** Time counts as solves at a pace that fitting does not keep, so the draws' share is checked against what is left. */
    private double roomInBudget() {
        double forDraws = Double.isFinite(allowance) ? allowance * (1 / LEARNING_SHARE - 1) : 0;
        // A resumed run may have been given a budget since it began.
        double left = target.solvesLeft();
        return Math.min(allowance - spent, Math.min(left / 2, left - forDraws));
    }

    /** Whether it was the budget that ended the learning. */
    boolean cutShort() {
        return cutShort;
    }

    private RandomGenerator random() {
        return job.randomness().at(1, round);
    }

    void save(DataOutput out) throws IOException {
        // What changes least comes first, as a run folder stores a state from where it differs from the last.
        out.writeBoolean(map != null);
        if (map != null) {
            map.save(out);
        }
        StateCodec.writeList(out, clusters, cluster -> {
            StateCodec.write(out, cluster.gaussian());
            out.writeDouble(cluster.share());
        });
        StateCodec.write(out, shape);
        for (Evaluation run : runs) {
            out.writeBoolean(true);
            StateCodec.write(out, run, false);
        }
        out.writeBoolean(false);
        StateCodec.write(out, waiting.toArray(double[][]::new));
        for (int count : new int[] {spent, roundStart, round, form, tests, calmRounds}) {
            out.writeInt(count);
        }
        for (double figure : new double[] {allowance, error, newMass}) {
            out.writeDouble(figure);
        }
        out.writeBoolean(cutShort);
    }

    void restore(DataInput in) throws IOException {

        map = in.readBoolean() ? LearnedMap.read(in, target) : null;
        clusters = StateCodec.list(in, () -> new Cluster(StateCodec.mode(in), in.readDouble()));
        shape = StateCodec.mode(in);
        while (in.readBoolean()) {
            runs.add(StateCodec.point(in));
        }
        waiting.addAll(List.of(StateCodec.matrix(in)));
        spent = in.readInt();
        roundStart = in.readInt();
        round = in.readInt();
        form = in.readInt();
        tests = in.readInt();
        calmRounds = in.readInt();
        allowance = in.readDouble();
        error = in.readDouble();
        newMass = in.readDouble();
        cutShort = in.readBoolean();
    }
}
