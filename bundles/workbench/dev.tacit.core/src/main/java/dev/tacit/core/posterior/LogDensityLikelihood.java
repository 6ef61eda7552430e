package dev.tacit.core.posterior;

import dev.tacit.core.evaluate.Likelihood;

/** The model's one output is a log density. */
record LogDensityLikelihood() implements Likelihood {
    @Override
    public int size() {
        return 1;
    }

    @Override
    public double misfit(double[] outputs) {
        return -outputs[0];
    }

    @Override
    public double[] slope(double[] outputs) {
        double[] slope = new double[outputs.length];
        slope[0] = -1;
        return slope;
    }

    @Override
    public double[] weigh(double[] outputs, double[] change) {
        throw new UnsupportedOperationException("a log density has no Gauss-Newton weights");
    }

    @Override
    public double logNormaliser() {
        return 0;
    }
}
