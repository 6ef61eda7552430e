package dev.tacit.sampler.laplace;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.maps.Deviate;
import dev.tacit.maps.Deviates;
import dev.tacit.maps.MapSampling;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** theta = mu + xi, uncorrected (LMAP). Every draw carries Laplace's estimate of the evidence as its weight. */
@Component(property = Provider.NAME + "=laplace")
public final class LaplaceSampler implements Sampler {
    private static final double[] NO_OUTPUTS = {};

    @Override
    public String description() {
        return "Draws from the Laplace approximation (LMAP). It costs no solves, and cannot tell how wrong it is.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(Deviates.QMC);
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new MapSampling(job) {
            @Override
            public Kind kind() {
                return Kind.APPROXIMATE;
            }

            @Override
            protected List<Draw> map(List<Deviate> batch) {
                return batch.stream().map(this::draw).toList();
            }

            private Draw draw(Deviate deviate) {
                double quadratic = mixture.modes().get(deviate.component()).objective() + deviate.q();
                return deviate.draw(Evaluation.of(deviate.at(1), quadratic, NO_OUTPUTS), mixture.logMass());
            }
        };
    }
}
