package dev.tacit.sampler.random;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.maps.Deviate;
import dev.tacit.maps.MapSampling;
import java.util.List;
import java.util.stream.IntStream;

/** The random map's own points, weighted by q + phi - F alone. */
final class WithoutJacobian implements Sampler {
    @Override
    public String description() {
        return "A broken random map.";
    }

    @Override
    public Sampling start(SamplingJob job) {
        RandomMap sound = new RandomMap(job);
        return new MapSampling(job) {
            @Override
            protected List<Draw> map(List<Deviate> batch) {
                List<Draw> draws = sound.map(batch);
                return IntStream.range(0, batch.size())
                        .mapToObj(i -> Draw.weighted(
                                draws.get(i).point(),
                                batch.get(i).logWeight(mixture, draws.get(i).point())))
                        .toList();
            }
        };
    }
}
