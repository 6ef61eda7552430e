package dev.tacit.noise.student;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.api.noise.Readings;
import dev.tacit.likelihood.IndependentNoise;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** {@code [observations] noise = { type = "student-t", dof = 4 }}. */
@Component(property = Provider.NAME + "=student-t")
public final class StudentNoiseProvider implements NoiseProvider {
    private static final Setting<Double> DOF = Setting.positive("dof")
            .where("a number from 1 to 1000000", dof -> dof >= 1 && dof <= 1e6)
            .orElse(4.0)
            .help("The degrees of freedom. Fewer give heavier tails, and 1 is Cauchy.");

    @Override
    public String description() {
        return "Independent errors with heavy tails, so that outliers count for little. Each sd is the scale";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(DOF);
    }

    @Override
    public Noise create(Settings settings, Readings readings, Context context) {
        return new IndependentNoise(new StudentShape(settings.get(DOF)), readings);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.LIMITS, Feature.GROUP_LEVELS);
    }
}
