package dev.tacit.mcmc;

import dev.tacit.api.Setting;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.kernel.ModeJumps;
import dev.tacit.mcmc.tuning.TuningStage;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The driver that all Markov chain samplers share: starts, warm-up, and then one draw from each chain in turn. */
public final class ChainSampling implements Sampling {
    public static final Setting<Integer> COUNT = Setting.integer("chains", 2, 1024)
            .orElse(16)
            .help("How many chains advance side by side. Their points are solved as one batch.");

    /** In format 1 the waiting draws have no statistics. Format 3 adds the solves spent before the chains began. */
    private static final int FORMAT = 3;

    /** Warm-up's share of a budget. */
    private static final double WARMUP_SHARE = 0.4;

    /** Where a budget would give each chain fewer steps than this, there are fewer chains. */
    private static final int FAIR_STEPS = 50;

    /** A start, a little warm-up and a draw. */
    private static final int LEAST_STEPS = 5;

    private static final int LEAST_CHAINS = 2;

    private static final int LONGEST_LEAD = 32;

    private final SamplingJob job;
    private final Kernel kernel;
    private final ModeJumps jumps;
    private final Warmup warmup;
    private final WalkerPool pool;
    private final WalkerPool.Terrain terrain;

    /** Each chain's draws that wait for the slower chains to catch up. */
    private final List<Deque<Draw>> waiting = new ArrayList<>();

    private ChainStarts starts;
    private double began = Double.NaN;
    private Optional<String> shortfall = Optional.empty();

    public ChainSampling(SamplingJob job, Kernel kernel, Setting<Integer> warmup) {

        DerivativeOrder need = kernel.traits().need();
        boolean extensible = kernel.traits().refits() && !job.settings().has(warmup);

        this.job = job;
        this.kernel = kernel;
        this.jumps = new ModeJumps(job.modes());
        this.warmup = new Warmup(
                job.settings().get(warmup),
                extensible ? Warmup.enough(need, job.target().dimension()) : 0);
        this.pool = new WalkerPool(kernel, jumps);
        this.terrain = new WalkerPool.Terrain(thetas -> need.evaluate(job.target(), thetas), job.randomness());
        this.starts = prepare(job.settings().get(COUNT));
    }

    private ChainStarts prepare(int count) {
        waiting.clear();
        Stream.<Deque<Draw>>generate(ArrayDeque::new).limit(count).forEach(waiting::add);
        return new ChainStarts(job, kernel.traits().need(), jumps, count);
    }

    /** The key for the length of warm-up, with a default that suits the kernel. */
    public static Setting<Integer> warmup(int steps) {
        return Setting.integer("warmup", 0, 100_000_000)
                .orElse(steps)
                .help(
                        "The steps that each chain takes, while it is tuned, before its draws are kept. Unless it is given,"
                                + " nuts and pcn take more where they mix slowly.");
    }

    @Override
    public Kind kind() {
        return Kind.CHAINS;
    }

    /** Evaluates about {@code wanted} points. */
    @Override
    public List<Draw> next(int wanted) {
        List<Draw> draws = new ArrayList<>();
        if (Double.isNaN(began) && !begin()) {
            return draws;
        }
        long points = 0;
        do {
            points += !starts.found() ? start() : !warmup.over() ? warmUp() : sample(draws);
        } while (points < wanted);
        pool.statistics().warnOfFailures(job.context());
        return draws;
    }

    /** Fits the number of chains to the budget, unless the study gives it, and says whether there can be draws. */
    private boolean begin() {
        double left = job.target().solvesLeft();
        double move = MoveCost.of(kernel, job).move();
        int count = job.settings().has(COUNT)
                ? waiting.size()
                : (int) Math.max(LEAST_CHAINS, Math.min(waiting.size(), left / (move * FAIR_STEPS)));
        shortfall = MoveCost.shortfall(count * move * LEAST_STEPS, left);
        if (shortfall.isPresent()) {
            return false;
        }
        if (count < waiting.size()) {
            job.context().note("To fit the budget, there are " + count + " chains.");
            starts = prepare(count);
        }
        began = job.target().solves();
        return true;
    }

    @Override
    public boolean finished() {
        return shortfall.isPresent();
    }

    private void keepUp() {
        double spent = job.target().solves() - began;
        if (warmup.keepUp(pool, spent / (WARMUP_SHARE * (spent + job.target().solvesLeft())))) {
            job.context().note("Warm-up was cut short, to leave most of the budget for draws.");
        }
    }

    private int start() {
        int points = starts.search();
        if (starts.found()) {
            pool.place(starts.states());
            keepUp();
        }
        return points;
    }

    private int warmUp() {
        int points = pool.advance(terrain, warmup.end(), warmup.learning(), dropped -> {});
        keepUp();
        return points;
    }

    private int sample(List<Draw> draws) {
        // Draws ahead of the slowest chain are lost when the run ends, so the lead stays a small part of the whole.
        long lead = Math.min(LONGEST_LEAD, 3 + (pool.steps() - warmup.end()) / 16);
        int points = pool.advance(
                terrain,
                pool.steps() + lead,
                TuningStage.NOTHING,
                draw -> waiting.get(draw.group()).add(draw));
        while (waiting.stream().noneMatch(Deque::isEmpty)) {
            waiting.forEach(chain -> draws.add(chain.remove()));
        }
        return points;
    }

    @Override
    public List<String> statistics() {
        return pool.statisticNames();
    }

    @Override
    public String activity() {
        return warmup.over() ? "sampling" : "warm-up, step " + pool.steps();
    }

    @Override
    public Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>(pool.statistics().figures(kernel));
        figures.put("step", pool.step());
        figures.put("warmup", (double) Math.min(pool.steps(), warmup.end()));
        return figures;
    }

    @Override
    public List<String> doubts() {
        boolean particles = job.context().names(Sampler.class).contains("smc");
        return shortfall.map(List::of).orElseGet(() -> pool.statistics().doubts(particles));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(FORMAT);
        out.writeInt(waiting.size());
        out.writeDouble(began);
        starts.save(out);
        warmup.save(out);
        pool.save(out);
        for (Deque<Draw> chain : waiting) {
            StateCodec.writeList(out, chain, draw -> {
                StateCodec.write(out, draw.point(), false);
                StateCodec.write(out, draw.statistics());
            });
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        int format = in.readInt();
        int count = in.readInt();
        boolean fitted = format > 2 && !job.settings().has(COUNT) && count >= LEAST_CHAINS && count < waiting.size();
        if (format < 1 || format > FORMAT || (count != waiting.size() && !fitted)) {
            throw new IOException("the saved chains are of another format or number");
        }
        began = format > 2 ? in.readDouble() : 0;
        starts = prepare(count);
        starts.restore(in);
        warmup.restore(in);
        pool.restore(in);
        double[] unknown = statistics().stream().mapToDouble(name -> Double.NaN).toArray();
        for (int i = 0; i < waiting.size(); i++) {
            int chain = i;
            waiting.get(chain).clear();
            waiting.get(chain)
                    .addAll(StateCodec.list(
                            in,
                            () -> Draw.ofChain(StateCodec.point(in), chain)
                                    .withStatistics(format == 1 ? unknown : StateCodec.vector(in))));
        }
    }
}
