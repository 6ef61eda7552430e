package dev.tacit.sampler.smc;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Randomness;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.math.Logs;
import dev.tacit.mcmc.WalkerPool;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.kernel.LaplaceDensity;
import dev.tacit.mcmc.kernel.ModeJumps;
import dev.tacit.mcmc.tuning.TuningStage;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Carries one population after another across the bridge: reweight, resample, move. The product of a population's mean
 * weights is an unbiased estimate of the evidence, and is the weight of each of its particles at the end.
 */
final class ParticleSampling implements Sampling {
    private static final int FORMAT = 1;
    private static final int PILOT = -1;
    private static final int LEAST_PILOT = 256;

    /** The pilot surveys and tunes at each stage. The others only move. */
    private enum Task {
        DRAW(TuningStage.NOTHING),
        SURVEY(TuningStage.STEP_AND_FRAME),
        TUNE(TuningStage.STEP),
        MOVE(TuningStage.NOTHING);

        final TuningStage learning;

        Task(TuningStage learning) {
            this.learning = learning;
        }
    }

    private final SamplingJob job;
    private final Kernel kernel;
    private final DerivativeOrder need;
    private final int particles;

    private final WalkerPool ensemble;
    private final TemperingSchedule plan = new TemperingSchedule();
    private final List<ChainState> drawn = new ArrayList<>();

    private boolean fromPrior;
    private TemperedDensities bridge;
    private int population = PILOT;
    private int stage;
    private Task task = Task.DRAW;
    private double beta;
    private double logEvidence;
    private double mobility;
    private int moves;

    ParticleSampling(SamplingJob job, Kernel kernel, int particles, boolean fromPrior) {

        this.job = job;
        this.kernel = kernel;
        this.need = kernel.traits().need();
        this.particles = particles;
        this.fromPrior = fromPrior;
        this.bridge = bridge();
        this.ensemble = new WalkerPool(kernel, new ModeJumps(job.modes()));
        this.mobility = need == DerivativeOrder.GRADIENT ? 0.6 : 0.2;
    }

    @Override
    public Kind kind() {
        return Kind.REPLICATED;
    }

    /** Evaluates about {@code wanted} points. */
    @Override
    public List<Draw> next(int wanted) {
        List<Draw> draws = new ArrayList<>();
        long points = 0;
        do {
            points += task == Task.DRAW ? draw(draws) : move(draws);
        } while (points < wanted);
        ensemble.tally().warnOfFailures(job.context());
        return draws;
    }

    private int draw(List<Draw> draws) {
        int size = population == PILOT ? Math.max(particles, LEAST_PILOT) : particles;
        double[][] thetas = IntStream.range(drawn.size(), Math.min(size, drawn.size() + WalkerPool.BATCH))
                .mapToObj(particle -> bridge.draw(randomness().at(particle, 0)))
                .toArray(double[][]::new);
        drawn.addAll(need.evaluate(job.target(), thetas));
        if (drawn.size() == size) {
            List<ChainState> states = List.copyOf(drawn);
            drawn.clear();
            if (!states.stream().allMatch(state -> state.point().failed())) {
                climb(states, 1);
            } else if (population != PILOT) {
                logEvidence = Double.NEGATIVE_INFINITY;
                finish(states, draws);
            } else {
                throw new StopException("The model failed at all " + size + " particles drawn near the MAP. Run check"
                        + " on the study to see why.");
            }
        }
        return thetas.length;
    }

    /** Reweights and resamples states that hold U at the beta {@code held}, and so enters the next stage. */
    private void climb(List<ChainState> states, double held) {
        double[] logWeights = logWeights(states, held);
        double next = population == PILOT ? TemperingSchedule.nextBeta(beta, logWeights) : plan.beta(stage);
        Arrays.setAll(logWeights, i -> (next - beta) * logWeights[i]);
        logEvidence += Logs.sum(logWeights) - Math.log(states.size());
        double[] shares = Logs.shares(logWeights);
        double offset = randomness().at(states.size(), 0).nextDouble();
        ensemble.place(IntStream.range(0, states.size())
                .mapToObj(i ->
                        bridge.tempered(states.get(Logs.pick(shares, (i + offset) / shares.length)), next / held))
                .toList());
        beta = next;
        if (population == PILOT) {
            task = Task.SURVEY;
            moves = TemperingSchedule.movesFor(mobility);
            if (fromPrior) {
                ensemble.reframe(mode -> LaplaceDensity.tempered(mode, next));
            }
        } else {
            task = Task.MOVE;
            moves = plan.moves(stage);
            plan.tune(stage, ensemble);
        }
        stage++;
    }

    private TemperedDensities bridge() {
        ModeJumps from = new ModeJumps(
                fromPrior ? List.of(LaplaceDensity.prior(job.target().dimension())) : job.modes());
        return new TemperedDensities(from, need == DerivativeOrder.GRADIENT);
    }

    private double[] logWeights(List<ChainState> states, double held) {
        return states.stream()
                .mapToDouble(state -> bridge.logWeight(state, held))
                .toArray();
    }

    private int move(List<Draw> draws) {
        WalkerPool.Terrain terrain = new WalkerPool.Terrain(
                thetas -> need.evaluate(job.target(), thetas).stream()
                        .map(state -> bridge.tempered(state, beta))
                        .toList(),
                randomness());
        int points = ensemble.advance(terrain, moves, task.learning, (particle, state) -> {});
        if (ensemble.steps() < moves) {
            return points;
        }
        if (task == Task.SURVEY) {
            mobility = ensemble.mobility();
            ensemble.endWindow();
            moves += TemperingSchedule.movesFor(mobility);
            task = Task.TUNE;
            return points;
        }
        if (task == Task.TUNE) {
            ensemble.endWindow();
            if (beta < 1
                    && !fromPrior
                    && stage >= TemperingSchedule.patience(job.target().dimension())) {
                job.context()
                        .note("The posterior is far from the Laplace approximation, so smc starts from the prior.");
                fromPrior = true;
                bridge = bridge();
                plan.clear();
                begin(PILOT);
                return points;
            }
            plan.add(beta, mobility, ensemble);
        }
        if (beta < 1) {
            climb(ensemble.states(), beta);
        } else {

            finish(ensemble.states(), draws);
        }
        return points;
    }

    private void finish(List<ChainState> states, List<Draw> draws) {
        if (population != PILOT) {
            states.forEach(state -> draws.add(new Draw(state.point(), logEvidence, false, population)));
        }
        begin(population + 1);
    }

    private void begin(int next) {
        ensemble.place(List.of());
        population = next;
        stage = 0;
        task = Task.DRAW;
        beta = 0;
        logEvidence = 0;
    }

    /** Streams of their own for each population and stage. There are under 2^10 stages and 2^20 particles. */
    private Randomness randomness() {
        long first = ((long) (population - PILOT) << 30) + ((long) stage << 20);
        return (stream, index) -> job.randomness().at(first + stream, index);
    }

    @Override
    public String activity() {
        return (population == PILOT ? "pilot population" : "population " + (population + 1)) + ", stage " + stage;
    }

    @Override
    public Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>(ensemble.tally().figures(kernel));
        figures.put("populations", (double) Math.max(population, 0));
        figures.put("stages", (double) plan.size());
        figures.put(
                "moves",
                IntStream.range(0, plan.size()).mapToDouble(plan::moves).sum());
        return figures;
    }

    @Override
    public List<String> doubts() {
        return plan.sluggish()
                ? List.of("The particles hardly move, so the populations may all miss the same part of the posterior:"
                        + " use fewer parameters, or a model with an adjoint.")
                : List.of();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(FORMAT);
        out.writeBoolean(fromPrior);
        out.writeInt(population);
        out.writeInt(stage);
        out.writeUTF(task.name());
        out.writeDouble(beta);
        out.writeDouble(logEvidence);
        out.writeDouble(mobility);
        out.writeInt(moves);
        plan.save(out);
        ensemble.save(out);
        out.writeInt(drawn.size());
        for (ChainState state : drawn) {
            state.save(out, need);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        if (in.readInt() != FORMAT) {
            throw new IOException("the saved particles are of another format");
        }
        fromPrior = in.readBoolean();
        bridge = bridge();
        population = in.readInt();
        stage = in.readInt();
        task = Task.valueOf(in.readUTF());
        beta = in.readDouble();
        logEvidence = in.readDouble();
        mobility = in.readDouble();
        moves = in.readInt();
        plan.restore(in);
        ensemble.restore(in);
        drawn.clear();
        for (int left = in.readInt(); left > 0; left--) {
            drawn.add(ChainState.read(in));
        }
    }
}
