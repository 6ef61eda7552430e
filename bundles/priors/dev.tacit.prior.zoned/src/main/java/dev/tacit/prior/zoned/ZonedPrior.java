package dev.tacit.prior.zoned;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Parameter;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The field is mean[k] + sd[k] theta[k] throughout zone k.
 *
 * @param report what users see for a zone: "theta", "lnk" or "k"
 */
record ZonedPrior(Zones zones, double[] mean, double[] sd, String report) implements Prior {
    @Override
    public int dimension() {
        return mean.length;
    }

    @Override
    public List<String> names() {
        return zones.labels().stream().map(label -> report + label).toList();
    }

    @Override
    public List<Parameter> parameters(Inputs inputs) {
        return names().stream()
                .map(name -> report.equals("theta") ? Parameter.coefficient(name) : Parameter.scalar(name, ""))
                .toList();
    }

    @Override
    public double parameter(int k, double theta) {
        return switch (report) {
            case "lnk" -> mean[k] + sd[k] * theta;
            case "k" -> StrictMath.exp(mean[k] + sd[k] * theta);
            default -> theta;
        };
    }

    @Override
    public PriorMap onto(Inputs inputs) {
        int[] zone = zonesOf((Field) inputs);
        return new PriorMap() {
            @Override
            public double[] apply(double[] theta) {
                return spread(k -> mean[k] + sd[k] * theta[k]);
            }

            @Override
            public double[] tangent(double[] theta, double[] direction) {
                return spread(k -> sd[k] * direction[k]);
            }

            @Override
            public double[] adjoint(double[] theta, double[] weights) {
                double[] sums = new double[sd.length];
                for (int point = 0; point < zone.length; point++) {
                    sums[zone[point]] += weights[point];
                }
                Arrays.setAll(sums, k -> sd[k] * sums[k]);
                return sums;
            }

            private double[] spread(IntToDoubleFunction inZone) {
                double[] values = new double[sd.length];
                Arrays.setAll(values, inZone);
                double[] field = new double[zone.length];
                for (int point = 0; point < zone.length; point++) {
                    field[point] = values[zone[point]];
                }
                return field;
            }
        };
    }

    int[] zonesOf(Field field) {
        return IntStream.range(0, field.size())
                .map(point -> zones.at(field.x(point), field.y(point)))
                .toArray();
    }
}
