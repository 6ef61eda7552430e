package dev.tacit.sampler.symmetrized;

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
import dev.tacit.math.Logs;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** theta = mu + xi or mu - xi, chosen in proportion to their linear weights, with the mean of those as its weight. */
@Component(property = Provider.NAME + "=symmetrized")
public final class SymmetrizedSampler implements Sampler {
    @Override
    public String description() {
        return "Implicit sampling with the symmetrized linear map, which cancels skewness in the weights. Two solves a draw.";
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
                List<Evaluation> plus = values(batch, 1);
                List<Evaluation> minus = values(batch, -1);
                return IntStream.range(0, batch.size())
                        .mapToObj(i -> choose(batch.get(i), plus.get(i), minus.get(i)))
                        .toList();
            }

            private Draw choose(Deviate deviate, Evaluation plus, Evaluation minus) {
                double logPlus = deviate.logWeight(mixture, plus);
                double logSum = Logs.sum(logPlus, deviate.logWeight(mixture, minus));
                boolean first = deviate.uniform() < Math.exp(logPlus - logSum);
                return deviate.draw(first ? plus : minus, logSum - Math.log(2));
            }
        };
    }
}
