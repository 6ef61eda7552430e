package dev.tacit.api.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.osgi.annotation.versioning.ConsumerType;

/** A map from theta ~ N(0, I) to a model's inputs. Theta means the same on every level. Thread-safe. */
@ConsumerType
public interface Prior {
    /** The length of theta. */
    int dimension();

    /** The map onto the inputs of one level. */
    PriorMap onto(Inputs inputs);

    /** One name for each component of theta. */
    default List<String> names() {
        return IntStream.rangeClosed(1, dimension()).mapToObj(k -> "theta" + k).toList();
    }

    /**
     * What each component is, under its {@linkplain #names name}, where the prior feeds these inputs. By default all are
     * scalars with no unit, unless the inputs are a field and {@link #parameter} is theta itself.
     */
    default List<Parameter> parameters(Inputs inputs) {
        boolean scalars = inputs instanceof Scalars
                || IntStream.range(0, dimension())
                        .anyMatch(k -> parameter(k, 0.5) != 0.5 || parameter(k, -1.5) != -1.5);
        return names().stream()
                .map(name -> scalars ? Parameter.scalar(name, "") : Parameter.coefficient(name))
                .toList();
    }

    /** The {@link #names}, and among them in their places those of any scalars that the model gets at a fixed value. */
    default List<String> inputNames() {
        return names();
    }

    /**
     * The value that users see for component k, from its {@linkplain #scores score}: theta itself for a field, a physical
     * value for a scalar. Rising.
     */
    default double parameter(int k, double theta) {
        return theta;
    }

    /**
     * The normal score of each parameter: theta itself, unless scalars are correlated. It is linear in theta, and each
     * entry is N(0, 1) under the prior.
     */
    default double[] scores(double[] theta) {
        return theta;
    }

    /** The value that users see for each component. */
    default double[] values(double[] theta) {
        double[] scores = scores(theta);
        return IntStream.range(0, scores.length)
                .mapToDouble(k -> parameter(k, scores[k]))
                .toArray();
    }

    /** The log of the prior's density in the model's inputs, at the image of theta, where it has one. */
    default OptionalDouble logDensity(double[] theta) {
        return OptionalDouble.empty();
    }

    /** The variance that each mode of a field carries. Empty for other priors. */
    default double[] spectrum() {
        return new double[0];
    }
}
