package dev.tacit.sampler.smc;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Randomness;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.math.Logs;
import dev.tacit.mcmc.MoveCost;
import dev.tacit.mcmc.WalkerPool;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.kernel.ModeJumps;
import dev.tacit.mcmc.tuning.TuningStage;
import dev.tacit.sampling.LaplaceDensity;
import dev.tacit.sampling.ModeMixture;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Carries one population after another through the tempered densities: reweight, resample, move. The product of a population's mean
 * weights is an unbiased estimate of the evidence, and is the weight of each of its particles at the end.
 */
final class ParticleSampling implements Sampling {
    /** Format 2 adds the sizes that were fitted to the budget. */
    private static final int FORMAT = 2;

    private static final int PILOT = -1;
    private static final int LEAST_PILOT = 256;

    /** At each stage the pilot fits the metric (SURVEY) and tunes. The others only move. Saved states hold these names. */
    private enum Phase {
        DRAW(TuningStage.NOTHING),
        SURVEY(TuningStage.STEP_AND_FRAME),
        TUNE(TuningStage.STEP),
        MOVE(TuningStage.NOTHING);

        final TuningStage learning;

        Phase(TuningStage learning) {
            this.learning = learning;
        }
    }

    private final SamplingJob job;
    private final Kernel kernel;
    private final DerivativeOrder need;
    private final ParticleBudget budget;

    private final WalkerPool pool;
    private final TemperingSchedule schedule = new TemperingSchedule();
    private final List<ChainState> drawn = new ArrayList<>();

    private boolean fromPrior;
    private TemperedDensities densities;
    private int population = PILOT;
    private int stage;
    private Phase phase = Phase.DRAW;
    private double beta;
    private double logEvidence;
    private double mobility;
    private int moves;
    private Optional<String> shortfall = Optional.empty();

    ParticleSampling(SamplingJob job, Kernel kernel, int particles, boolean fromPrior) {

        this.job = job;
        this.kernel = kernel;
        this.need = kernel.traits().need();
        this.budget =
                new ParticleBudget(job.target(), MoveCost.of(kernel, job), Math.max(particles, LEAST_PILOT), particles);
        this.fromPrior = fromPrior;
        this.densities = densities();
        this.pool = new WalkerPool(kernel, new ModeJumps(job.modes()));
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
        shortfall = budget.begin();
        if (finished()) {
            return draws;
        }
        long points = 0;
        do {
            points += phase == Phase.DRAW ? draw(draws) : move(draws);
        } while (points < wanted);
        pool.statistics().warnOfFailures(job.context());
        return draws;
    }

    @Override
    public boolean finished() {
        return shortfall.isPresent();
    }

    private int draw(List<Draw> draws) {
        int size = population == PILOT ? budget.pilot() : budget.particles();
        double[][] thetas = IntStream.range(drawn.size(), Math.min(size, drawn.size() + WalkerPool.BATCH))
                .mapToObj(particle -> densities.draw(randomness().at(particle, 0)))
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
        double next = population == PILOT
                ? budget.nextBeta(TemperingSchedule.nextBeta(beta, logWeights))
                : schedule.beta(stage);
        Arrays.setAll(logWeights, i -> (next - beta) * logWeights[i]);
        logEvidence += Logs.sum(logWeights) - Math.log(states.size());
        double[] shares = Logs.shares(logWeights);
        double offset = randomness().at(states.size(), 0).nextDouble();
        pool.place(IntStream.range(0, states.size())
                .mapToObj(i ->
                        densities.tempered(states.get(Logs.pick(shares, (i + offset) / shares.length)), next / held))
                .toList());
        beta = next;
        if (population == PILOT) {
            phase = Phase.SURVEY;
            moves = budget.pilotMoves(TemperingSchedule.movesFor(mobility));
            if (fromPrior) {
                pool.reframe(mode -> LaplaceDensity.tempered(mode, next));
            }
        } else {
            phase = Phase.MOVE;
            moves = budget.moves(schedule.moves(stage));
            schedule.tune(stage, pool);
        }
        stage++;
    }

    private TemperedDensities densities() {
        ModeMixture from = ModeMixture.significant(
                fromPrior ? List.of(LaplaceDensity.prior(job.target().dimension())) : job.modes());
        return new TemperedDensities(from, need == DerivativeOrder.GRADIENT);
    }

    private double[] logWeights(List<ChainState> states, double held) {
        return states.stream()
                .mapToDouble(state -> densities.logWeight(state, held))
                .toArray();
    }

    private int move(List<Draw> draws) {
        WalkerPool.Terrain terrain = new WalkerPool.Terrain(
                thetas -> need.evaluate(job.target(), thetas).stream()
                        .map(state -> densities.tempered(state, beta))
                        .toList(),
                randomness());
        int points = pool.advance(terrain, moves, phase.learning, moved -> {});
        if (pool.steps() < moves) {
            return points;
        }
        if (phase == Phase.SURVEY) {
            mobility = pool.mobility();
            pool.endWindow();
            moves += budget.pilotMoves(TemperingSchedule.movesFor(mobility));
            phase = Phase.TUNE;
            return points;
        }
        if (phase == Phase.TUNE) {
            pool.endWindow();
            if (beta < 1
                    && !fromPrior
                    && budget.allowsRestart()
                    && stage >= TemperingSchedule.patience(job.target().dimension())) {
                job.context()
                        .note("The posterior is far from the Laplace approximation, so smc starts from the prior.");
                fromPrior = true;
                densities = densities();
                schedule.clear();
                begin(PILOT);
                return points;
            }
            schedule.add(beta, mobility, pool);
        }
        if (beta < 1) {
            climb(pool.states(), beta);
        } else {

            finish(pool.states(), draws);
        }
        return points;
    }

    private void finish(List<ChainState> states, List<Draw> draws) {
        if (population != PILOT) {
            states.forEach(state -> draws.add(new Draw(state.point(), logEvidence, false, population)));
        } else if (budget.fit(schedule)) {
            job.context().note("To fit the budget, each population has " + budget.particles() + " particles.");
        }
        begin(population + 1);
    }

    private void begin(int next) {
        pool.place(List.of());
        population = next;
        stage = 0;
        phase = Phase.DRAW;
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
        Map<String, Double> figures = new LinkedHashMap<>(pool.statistics().figures(kernel));
        figures.put("populations", (double) Math.max(population, 0));
        figures.put("stages", (double) schedule.size());
        figures.put(
                "moves",
                IntStream.range(0, schedule.size())
                        .map(schedule::moves)
                        .map(budget::moves)
                        .asDoubleStream()
                        .sum());
        return figures;
    }

    @Override
    public List<String> doubts() {
        if (shortfall.isPresent()) {
            return List.of(shortfall.get());
        }
        if (budget.rushed()) {
            return List.of(
                    "The budget ended the pilot before it had found its stages, so the populations may all miss the same part of the posterior: start a new run with a larger budget.");
        }
        return schedule.sluggish()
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
        out.writeUTF(phase.name());
        out.writeDouble(beta);
        out.writeDouble(logEvidence);
        out.writeDouble(mobility);
        out.writeInt(moves);
        schedule.save(out);
        pool.save(out);
        StateCodec.writeList(out, drawn, state -> state.save(out, need));
        budget.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
        int format = in.readInt();
        if (format < 1 || format > FORMAT) {
            throw new IOException("the saved particles are of another format");
        }
        fromPrior = in.readBoolean();
        densities = densities();
        population = in.readInt();
        stage = in.readInt();
        phase = Phase.valueOf(in.readUTF());
        beta = in.readDouble();
        logEvidence = in.readDouble();
        mobility = in.readDouble();
        moves = in.readInt();
        schedule.restore(in);
        pool.restore(in);
        drawn.clear();
        drawn.addAll(StateCodec.list(in, () -> ChainState.read(in)));
        if (format == 1) {
            budget.restoreUnfitted();
        } else {
            budget.restore(in);
        }
    }
}
