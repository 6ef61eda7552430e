package dev.tacit.maps;

import dev.tacit.api.Setting;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Randomness;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.ModeMixture;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The endless sequence of a job's deviates, in which each depends only on the seed and its index. */
public final class Deviates {
    public static final Setting<Boolean> QMC = Setting.flag("qmc")
            .orElse(false)
            .help("Draw from " + ScrambledSobol.REPLICATES
                    + " scrambled Sobol sequences, and take the errors from their scatter.");

    private final ModeMixture mixture;
    private final Randomness randomness;
    private final long stream;
    private final @Nullable ScrambledSobol sobol;

    private Deviates(ModeMixture mixture, Randomness randomness, long stream, @Nullable ScrambledSobol sobol) {
        this.mixture = mixture;
        this.randomness = randomness;
        this.stream = stream;
        this.sobol = sobol;
    }

    /** Independent deviates from one stream. */
    public static Deviates independent(ModeMixture mixture, Randomness randomness, long stream) {
        return new Deviates(mixture, randomness, stream, null);
    }

    /** Randomised quasi-Monte Carlo, on streams 0 and 1. The first coordinate picks the mode, where there are several. */
    static Deviates sobol(ModeMixture mixture, Randomness randomness) {
        int coordinates =
                mixture.modes().get(0).theta().length + (mixture.modes().size() > 1 ? 1 : 0);
        return new Deviates(mixture, randomness, 0, new ScrambledSobol(coordinates, randomness.at(1, 0)));
    }

    public List<Deviate> from(long first, int count) {
        List<Deviate> deviates = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            deviates.add(at(first + i));
        }
        return deviates;
    }

    private Deviate at(long index) {
        RandomGenerator random = randomness.at(stream, index);
        double[] even = sobol == null ? new double[0] : sobol.point(index);
        int next = 0;
        int component = 0;
        if (mixture.modes().size() > 1) {
            component = mixture.pick(next < even.length ? even[next++] : random.nextDouble());
        }
        Mode mode = mixture.modes().get(component);
        double[] z = new double[mode.theta().length];
        for (int i = 0; i < z.length; i++) {
            z[i] = next < even.length ? ScrambledSobol.normal(even[next++]) : random.nextGaussian();
        }
        int group = sobol == null ? 0 : ScrambledSobol.replicate(index);
        return new Deviate(
                component,
                mode.theta(),
                mode.precision().inverseRoot(z),
                Vectors.dot(z, z) / 2,
                random.nextDouble(),
                group);
    }
}
