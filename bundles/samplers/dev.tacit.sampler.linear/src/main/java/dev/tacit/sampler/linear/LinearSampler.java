package dev.tacit.sampler.linear;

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
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** theta = mu + xi, with the log weight q + phi - F(theta). */
@Component(property = Provider.NAME + "=linear")
public final class LinearSampler implements Sampler {
    @Override
    public String description() {
        return "Implicit sampling with the linear map: weighted draws from the Laplace approximation, one solve each.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(Deviates.QMC);
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new MapSampling(job) {
            @Override
            protected List<Draw> map(List<Deviate> batch) {
                List<Evaluation> points = values(batch, 1);
                List<Draw> draws = new ArrayList<>(batch.size());
                for (int i = 0; i < batch.size(); i++) {
                    draws.add(batch.get(i).draw(points.get(i), batch.get(i).logWeight(mixture, points.get(i))));
                }
                return draws;
            }
        };
    }
}
