package dev.tacit.sampler.multilevel;

import dev.tacit.api.Context;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.maps.Deviate;
import dev.tacit.maps.MapSampling;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A pilot on every level, whose fine draws are kept, and then climbs by the schedule that it gives. */
final class MultilevelSampling extends MapSampling {
    private static final int PILOT = 64;

    private final Context context;
    private final CorrectedLevels levels;
    /** Each pilot draw's log weight on each level, or on the finest alone where the budget paid for no more. */
    private final List<double[]> pilot = new ArrayList<>();

    private final long[] visits;
    private @Nullable LevelSchedule schedule;

    MultilevelSampling(SamplingJob job) {
        super(job.target().levels().isEmpty() ? job : ModeWidening.of(job), false);
        context = job.context();
        levels = new CorrectedLevels(target, job.modes(), mixture);
        visits = new long[levels.count()];
        if (levels.count() == 1) {
            context.note("The model has no coarser levels, so multilevel is the plain linear map here.");
        }
    }

    @Override
    public Kind kind() {
        return Kind.CORRECTED;
    }

    @Override
    protected List<Draw> map(List<Deviate> batch) {
        int inPilot = Math.min(PILOT - pilot.size(), batch.size());
        List<Draw> draws = new ArrayList<>();
        if (inPilot > 0) {
            draws.addAll(onEveryLevel(batch.subList(0, inPilot)));
        }
        if (inPilot < batch.size()) {
            draws.addAll(climb(batch.subList(inPilot, batch.size()), drawn() + inPilot));
        }
        return draws;
    }

    /** The coarse levels need a Jacobian on every level and the pilot before they save anything. */
    private boolean finestAlone() {
        if (!pilot.isEmpty()) {
            return pilot.get(0).length < levels.count();
        }
        int jacobian = (target.hasGradient() ? 1 : 2) * target.dimension() + 1;
        double outlay = (PILOT + jacobian) * Arrays.stream(levels.costs()).sum();
        boolean alone = levels.count() > 1 && target.solvesLeft() < 2 * outlay;
        if (alone) {
            context.note(
                    "The budget is too small for the coarser levels to pay, so multilevel runs on the finest alone.");
        }
        return alone;
    }

    private List<Draw> onEveryLevel(List<Deviate> batch) {
        List<List<Draw>> byLevel = IntStream.range(finestAlone() ? levels.count() - 1 : 0, levels.count())
                .mapToObj(level -> weigh(level, batch))
                .toList();
        List<Draw> draws = new ArrayList<>();
        for (Draw fine : byLevel.get(byLevel.size() - 1)) {
            int i = draws.size();
            draws.add(new Draw(fine.point(), fine.logWeight(), false, LevelClimb.group(pilot.size())));
            pilot.add(byLevel.stream()
                    .mapToDouble(level -> level.get(i).logWeight())
                    .toArray());
        }
        return draws;
    }

    private List<Draw> climb(List<Deviate> batch, long first) {
        LevelSchedule chosen = schedule();
        List<LevelClimb> all = IntStream.range(0, batch.size())
                .mapToObj(i -> new LevelClimb(batch.get(i), first + i))
                .toList();
        List<LevelClimb> climbing = all;
        for (int rung = 0; !climbing.isEmpty(); rung++) {
            List<Draw> draws = weigh(
                    chosen.rungs().get(rung).level(),
                    climbing.stream().map(LevelClimb::deviate).toList());
            List<LevelClimb> onward = new ArrayList<>();
            for (int i = 0; i < draws.size(); i++) {
                if (climbing.get(i).reach(chosen, rung, draws.get(i))) {
                    onward.add(climbing.get(i));
                }
            }
            climbing = onward;
        }
        return all.stream().flatMap(climb -> climb.terms().stream()).toList();
    }

    private List<Draw> weigh(int level, List<Deviate> batch) {
        visits[level] += batch.size();
        return levels.weigh(level, batch);
    }

    private LevelSchedule schedule() {
        if (schedule == null && finestAlone()) {
            schedule = LevelSchedule.only(levels.count() - 1);
        } else if (schedule == null) {
            schedule = LevelSchedule.from(pilot, levels.costs());
            if (schedule.rungs().size() == 1 && levels.count() > 1) {
                context.note("The coarser levels cost too much or differ too much to help, so multilevel runs on the"
                        + " finest alone.");
            }
        }
        return schedule;
    }

    @Override
    public Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>();
        for (int level = 0; level < visits.length; level++) {
            figures.put("draws_on_level_" + (level + 1), (double) visits[level]);
        }
        return figures;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        super.save(out);
        levels.save(out);
        for (long count : visits) {
            out.writeLong(count);
        }
        for (double[] draw : pilot) {
            StateCodec.write(out, draw);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        super.restore(in);
        levels.restore(in);
        for (int level = 0; level < visits.length; level++) {
            visits[level] = in.readLong();
        }
        while (pilot.size() < Math.min(drawn(), PILOT)) {
            pilot.add(StateCodec.vector(in));
        }
    }
}
