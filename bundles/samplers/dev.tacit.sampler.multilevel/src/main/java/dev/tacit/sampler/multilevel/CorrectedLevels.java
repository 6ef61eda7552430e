package dev.tacit.sampler.multilevel;

import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Target;
import dev.tacit.maps.Deviate;
import dev.tacit.sampling.ModeMixture;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The target's levels, coarsest first and the target itself last, with each coarse one corrected at each mode. */
final class CorrectedLevels {
    private final List<Target> targets;
    private final double[][] modes;
    private final ModeMixture mixture;
    /** By level, then by mode. */
    private final List<LevelCorrection> corrections = new ArrayList<>();

    /** The mixture's components are centred on these modes in turn, once or several times over. */
    CorrectedLevels(Target fine, List<Mode> modes, ModeMixture mixture) {
        this.modes = modes.stream().map(Mode::theta).toArray(double[][]::new);
        this.targets = Stream.concat(fine.levels().stream(), Stream.of(fine)).toList();
        this.mixture = mixture;
    }

    int count() {
        return targets.size();
    }

    double[] costs() {
        return targets.stream().mapToDouble(Target::cost).toArray();
    }

    /** The linear map on one level. */
    List<Draw> weigh(int level, List<Deviate> batch) {
        Target fine = targets.get(count() - 1);
        boolean coarse = level < count() - 1;
        if (coarse && corrections.isEmpty()) {
            correct(fine);
        }
        List<Evaluation> points = targets.get(level)
                .values(batch.stream().map(deviate -> deviate.at(1)).toArray(double[][]::new));
        List<Draw> draws = new ArrayList<>(batch.size());
        for (Deviate deviate : batch) {
            Evaluation point = points.get(draws.size());
            if (coarse) {
                point = corrections
                        .get(level * modes.length + deviate.component() % modes.length)
                        .apply(fine, deviate, point);
            }
            draws.add(Draw.weighted(point, deviate.logWeight(mixture, point)));
        }
        return draws;
    }

    private void correct(Target fine) {
        List<Curvature> wanted = fine.curvatures(modes);
        List<Curvature> found = fine.levels().stream()
                .flatMap(level -> level.curvatures(modes).stream())
                .toList();
        for (int i = 0; i < found.size(); i++) {
            corrections.add(LevelCorrection.between(found.get(i), wanted.get(i % modes.length)));
        }
    }

    void save(DataOutput out) throws IOException {
        StateCodec.writeList(out, corrections, correction -> correction.write(out));
    }

    void restore(DataInput in) throws IOException {
        corrections.addAll(StateCodec.list(in, () -> LevelCorrection.read(in)));
    }
}
