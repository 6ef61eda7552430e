package dev.tacit.serve;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.Scalars;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * From a request's vector to the model's inputs. Its scalars are physical values, which only change places, and the rest
 * is theta, which goes through the prior.
 *
 * @param source for each of the model's scalars, its place in the request, or -1 where the prior fixes it
 */
record ServedInputs(PriorMap prior, int[] source) implements PriorMap {
    static PriorMap onto(Prior prior, Inputs inputs) {
        PriorMap map = inputs instanceof Scalars && prior.inputNames().equals(prior.names())
                ? new Unchanged()
                : prior.onto(inputs);
        if (inputs instanceof Field) {
            return map;
        }
        List<Field> fields = inputs instanceof JointInputs joint ? joint.fields() : List.of();
        Scalars scalars =
                inputs instanceof JointInputs joint ? joint.scalars().orElse(Scalars.any()) : (Scalars) inputs;
        int count = map.apply(new double[prior.dimension()]).length
                - fields.stream().mapToInt(Field::size).sum();
        List<String> names = prior.names();
        List<String> order = scalars.names().isEmpty() ? prior.inputNames().subList(0, count) : scalars.names();
        return new ServedInputs(map, order.stream().mapToInt(names::indexOf).toArray());
    }

    @Override
    public double[] apply(double[] values) {
        return withScalars(prior.apply(withoutScalars(values)), values);
    }

    @Override
    public double[] tangent(double[] values, double[] direction) {
        return withScalars(prior.tangent(withoutScalars(values), withoutScalars(direction)), direction);
    }

    @Override
    public double[] adjoint(double[] values, double[] weights) {
        double[] ofFields = weights.clone();
        Arrays.fill(ofFields, 0, source.length, 0);
        double[] result = prior.adjoint(withoutScalars(values), ofFields).clone();
        given().forEach(i -> result[source[i]] += weights[i]);
        return result;
    }

    private double[] withoutScalars(double[] vector) {
        double[] rest = vector.clone();
        given().forEach(i -> rest[source[i]] = 0);
        return rest;
    }

    private double[] withScalars(double[] inputs, double[] values) {
        double[] whole = inputs.clone();
        given().forEach(i -> whole[i] = values[source[i]]);
        return whole;
    }

    /** The model's scalars that come from the request. */
    private IntStream given() {
        return IntStream.range(0, source.length).filter(i -> source[i] >= 0);
    }

    /** Where there is no field and nothing is fixed, the prior has no part. */
    private record Unchanged() implements PriorMap {
        @Override
        public double[] apply(double[] theta) {
            return theta;
        }

        @Override
        public double[] tangent(double[] theta, double[] direction) {
            return direction;
        }

        @Override
        public double[] adjoint(double[] theta, double[] weights) {
            return weights;
        }
    }
}
