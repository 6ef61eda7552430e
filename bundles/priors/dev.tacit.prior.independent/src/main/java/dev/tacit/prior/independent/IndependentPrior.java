package dev.tacit.prior.independent;

import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Parameter;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.Scalars;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Score k sets estimated scalar k alone, in the study's order.
 *
 * @param inputNames of the estimated scalars and the fixed ones together
 */
record IndependentPrior(
        List<Parameter> scalars,
        List<ScalarDistribution> marginals,
        GaussianCopula copula,
        List<String> inputNames,
        Map<String, Double> fixed)
        implements Prior {
    @Override
    public int dimension() {
        return scalars.size();
    }

    @Override
    public List<String> names() {
        return scalars.stream().map(Parameter::name).toList();
    }

    @Override
    public List<Parameter> parameters(Inputs inputs) {
        return scalars;
    }

    @Override
    public double parameter(int k, double theta) {
        return marginals.get(k).value(theta);
    }

    @Override
    public double[] scores(double[] theta) {
        return copula.times(theta);
    }

    @Override
    public OptionalDouble logDensity(double[] theta) {
        double[] scores = scores(theta);
        double sum = -copula.logDeterminant();
        for (int k = 0; k < theta.length; k++) {
            sum += StandardNormal.logDensity(theta[k]) - marginals.get(k).logSlope(scores[k]);
        }
        return OptionalDouble.of(sum);
    }

    @Override
    public PriorMap onto(Inputs inputs) {

        List<String> order = inputs instanceof Scalars s && !s.names().isEmpty() ? s.names() : inputNames;
        Map<String, Integer> index = new HashMap<>();
        names().forEach(name -> index.put(name, index.size()));
        return new Reordered(
                this,
                order.stream().mapToInt(name -> index.getOrDefault(name, -1)).toArray(),
                order.stream()
                        .mapToDouble(name -> fixed.getOrDefault(name, Double.NaN))
                        .toArray());
    }

    /** The model's input i is the estimated scalar source[i], or constants[i] where that is -1. */
    private record Reordered(IndependentPrior prior, int[] source, double[] constants) implements PriorMap {
        @Override
        public double[] apply(double[] theta) {
            double[] values = prior.values(theta);
            return IntStream.range(0, source.length)
                    .mapToDouble(i -> source[i] < 0 ? constants[i] : values[source[i]])
                    .toArray();
        }

        @Override
        public double[] tangent(double[] theta, double[] direction) {
            double[] scores = prior.scores(theta);
            double[] moved = prior.scores(direction);
            return Arrays.stream(source)
                    .mapToDouble(k -> k < 0 ? 0 : slope(k, scores) * moved[k])
                    .toArray();
        }

        @Override
        public double[] adjoint(double[] theta, double[] weights) {
            double[] scores = prior.scores(theta);
            double[] result = new double[theta.length];
            for (int i = 0; i < source.length; i++) {
                if (source[i] >= 0) {
                    result[source[i]] += slope(source[i], scores) * weights[i];
                }
            }
            return prior.copula.transposeTimes(result);
        }

        private double slope(int k, double[] scores) {
            return StrictMath.exp(prior.marginals.get(k).logSlope(scores[k]));
        }
    }
}
