package org.example.logistic;

import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Whitening;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** An error e has the density 1 / (4 s cosh^2(e / 2s)), whose sd is s pi / sqrt(3). */
record LogisticNoise(double[] values, double[] scales) implements Noise {
    static final double SD_IN_SCALES = Math.PI / Math.sqrt(3);

    @Override
    public double misfit(double[] predictions) {
        return Arrays.stream(each(i -> Math.abs(predictions[i] - values[i]) / scales[i]))
                .map(z -> z + 2 * Math.log((1 + Math.exp(-z)) / 2))
                .sum();
    }

    @Override
    public double logNormaliser() {
        return -Arrays.stream(scales).map(scale -> Math.log(4 * scale)).sum();
    }

    /** W' W is the Fisher information, 1 / (3 s^2), and W' r the slope, tanh(e / 2s) / s. */
    @Override
    public Whitening whitening(double[] predictions) {
        return Whitening.diagonal(
                each(i -> 3 * scales[i] * Math.tanh((predictions[i] - values[i]) / (2 * scales[i]))),
                each(i -> Math.sqrt(3) * scales[i]));
    }

    @Override
    public double[] sd(double[] predictions) {
        return each(i -> SD_IN_SCALES * scales[i]);
    }

    @Override
    public double[] simulate(double[] predictions, RandomGenerator random) {
        return each(i -> predictions[i] + scales[i] * Math.log(random.nextExponential() / random.nextExponential()));
    }

    @Override
    public boolean isDiagonal() {
        return true;
    }

    private double[] each(IntToDoubleFunction ofReading) {
        return IntStream.range(0, scales.length).mapToDouble(ofReading).toArray();
    }
}
