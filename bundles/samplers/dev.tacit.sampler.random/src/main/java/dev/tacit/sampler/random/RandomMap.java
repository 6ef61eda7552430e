package dev.tacit.sampler.random;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.maps.Deviate;
import dev.tacit.maps.MapSampling;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Advances all the rays of a batch side by side. */
final class RandomMap extends MapSampling {
    /** A ray that falls hides mass that no weight shows. Fewer than this share cannot move a mean by much. */
    private static final double MOST_FALLING = 0.002;

    private final List<RayObjective> objectives = new ArrayList<>();
    private long falling;
    private long evaluations;

    RandomMap(SamplingJob job) {
        super(job);
    }

    @Override
    protected List<Draw> map(List<Deviate> batch) {
        if (objectives.isEmpty()) {
            for (Evaluation mu :
                    target.gradients(mixture.modes().stream().map(Mode::theta).toArray(double[][]::new))) {
                objectives.add(RayObjective.at(mixture, objectives.size(), mu));
            }
        }
        boolean adjoint = target.hasGradient();
        List<RaySearch> rays = batch.stream()
                .map(deviate -> new RaySearch(deviate, objectives.get(deviate.component()), adjoint))
                .toList();
        for (List<RaySearch> open = rays;
                !open.isEmpty();
                open = open.stream().filter(RaySearch::open).toList()) {
            double[][] trials = open.stream().map(RaySearch::trial).toArray(double[][]::new);
            List<Evaluation> points = adjoint ? target.gradients(trials) : target.values(trials);
            for (int i = 0; i < trials.length; i++) {
                open.get(i).observe(points.get(i));
            }
        }
        falling += rays.stream().filter(RaySearch::falls).count();
        evaluations += rays.stream().mapToInt(RaySearch::evaluations).sum();
        return rays.stream().map(RaySearch::draw).toList();
    }

    @Override
    public Map<String, Double> figures() {
        return Map.of("falling_rays", (double) falling, "evaluations_per_ray", evaluations / Math.max(1.0, drawn()));
    }

    @Override
    public List<String> doubts() {
        if (falling <= MOST_FALLING * drawn()) {
            return List.of();
        }
        return List.of(
                "F does not rise along " + falling + " of " + drawn() + " rays, so the random map misses part of the"
                        + " posterior: start the optimizer from more points, or try the sampler \"linear\" or \"smc\".");
    }

    @Override
    public void save(DataOutput out) throws IOException {
        super.save(out);
        out.writeLong(falling);
        out.writeLong(evaluations);
        StateCodec.writeList(out, objectives, objective -> {
            out.writeDouble(objective.phi());
            StateCodec.write(out, objective.tilt());
        });
    }

    @Override
    public void restore(DataInput in) throws IOException {
        super.restore(in);
        falling = in.readLong();
        evaluations = in.readLong();
        int count = in.readInt();
        for (int k = 0; k < count; k++) {
            objectives.add(new RayObjective(mixture, k, in.readDouble(), StateCodec.vector(in)));
        }
    }
}
