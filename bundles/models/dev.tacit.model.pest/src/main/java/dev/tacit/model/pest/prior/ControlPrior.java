package dev.tacit.model.pest.prior;

import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import java.util.List;
import java.util.stream.IntStream;

/** The prior of a case's adjustable parameters: correlated normal scores, each taken through its own marginal. */
record ControlPrior(List<String> names, List<BoundedNormal> marginals, CorrelationRoot root)
        implements Prior, PriorMap {
    @Override
    public int dimension() {
        return names.size();
    }

    @Override
    public PriorMap onto(Inputs inputs) {
        return this;
    }

    @Override
    public double parameter(int k, double score) {
        return marginals.get(k).value(score);
    }

    @Override
    public double[] scores(double[] theta) {
        return root.times(theta);
    }

    @Override
    public double[] apply(double[] theta) {
        return values(theta);
    }

    @Override
    public double[] tangent(double[] theta, double[] direction) {
        return sloped(theta, root.times(direction));
    }

    @Override
    public double[] adjoint(double[] theta, double[] weights) {
        return root.transposedTimes(sloped(theta, weights));
    }

    private double[] sloped(double[] theta, double[] v) {
        double[] scores = scores(theta);
        return IntStream.range(0, v.length)
                .mapToDouble(k -> marginals.get(k).slope(scores[k]) * v[k])
                .toArray();
    }
}
