package dev.tacit.core.posterior;

import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Whitening;
import dev.tacit.core.evaluate.Likelihood;
import java.util.Arrays;

/** A noise model on the first {@code size} outputs. It never sees the forecasts, which get no weight. */
record NoiseLikelihood(Noise noise, int size) implements Likelihood {
    @Override
    public double misfit(double[] outputs) {
        return noise.misfit(predictions(outputs));
    }

    @Override
    public double[] slope(double[] outputs) {
        Whitening whitening = whitening(outputs);
        return whitening.transposeTimes(whitening.residuals());
    }

    @Override
    public double[] weigh(double[] outputs, double[] change) {
        Whitening whitening = whitening(outputs);
        return whitening.transposeTimes(whitening.times(change));
    }

    @Override
    public double logNormaliser() {
        return noise.logNormaliser();
    }

    /** W over all the outputs. */
    Whitening whitening(double[] outputs) {
        Whitening own = noise.whitening(predictions(outputs));
        return new Whitening() {
            @Override
            public double[] residuals() {
                return own.residuals();
            }

            @Override
            public double[] times(double[] change) {
                return own.times(predictions(change));
            }

            @Override
            public double[] between(double[] from, double[] to) {
                return own.between(predictions(from), predictions(to));
            }

            @Override
            public double[] transposeTimes(double[] weights) {
                return Arrays.copyOf(own.transposeTimes(weights), outputs.length);
            }
        };
    }

    private double[] predictions(double[] outputs) {
        return outputs.length == size ? outputs : Arrays.copyOf(outputs, size);
    }
}
