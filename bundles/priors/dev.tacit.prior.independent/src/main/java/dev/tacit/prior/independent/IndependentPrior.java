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

/** Component k of theta sets scalar k alone, in the study's order. */
record IndependentPrior(List<Parameter> scalars, List<ScalarDistribution> marginals) implements Prior {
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
    public OptionalDouble logDensity(double[] theta) {
        double sum = 0;
        for (int k = 0; k < theta.length; k++) {
            sum += StandardNormal.logDensity(theta[k]) - marginals.get(k).logSlope(theta[k]);
        }
        return OptionalDouble.of(sum);
    }

    @Override
    public PriorMap onto(Inputs inputs) {
        List<String> order = inputs instanceof Scalars s && !s.names().isEmpty() ? s.names() : names();
        Map<String, Integer> index = new HashMap<>();
        names().forEach(name -> index.put(name, index.size()));
        return new Reordered(marginals, order.stream().mapToInt(index::get).toArray());
    }

    /** The model's input i is the study's parameter source[i]. */
    private record Reordered(List<ScalarDistribution> marginals, int[] source) implements PriorMap {
        @Override
        public double[] apply(double[] theta) {
            return Arrays.stream(source)
                    .mapToDouble(k -> marginals.get(k).value(theta[k]))
                    .toArray();
        }

        @Override
        public double[] tangent(double[] theta, double[] direction) {
            return Arrays.stream(source)
                    .mapToDouble(k -> slope(k, theta) * direction[k])
                    .toArray();
        }

        @Override
        public double[] adjoint(double[] theta, double[] weights) {
            double[] result = new double[theta.length];
            for (int i = 0; i < source.length; i++) {
                result[source[i]] += slope(source[i], theta) * weights[i];
            }
            return result;
        }

        private double slope(int k, double[] theta) {
            return StrictMath.exp(marginals.get(k).logSlope(theta[k]));
        }
    }
}
