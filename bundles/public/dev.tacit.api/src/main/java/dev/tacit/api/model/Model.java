package dev.tacit.api.model;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Predicts the observations from its inputs, and knows nothing of the prior. Only {@link #inputs} and {@link #predict}
 * are needed. Up to {@link #concurrency} threads call a model at once, and the result at a point may depend on nothing
 * but that point.
 */
@ConsumerType
public interface Model extends AutoCloseable {
    /** The derivatives that {@link #linearize} offers. */
    enum Ability {
        ADJOINT,
        TANGENT
    }

    /** What the outputs are. A log density is one value, and needs no observations. */
    enum Output {
        PREDICTIONS,
        LOG_LIKELIHOOD,
        /** A density in the model's inputs that includes a prior. The study's prior is divided out of it. */
        LOG_POSTERIOR
    }

    Inputs inputs();

    /**
     * One value for each observation, then one for each forecast. An exception, a wrong length or a value that is not
     * finite fails this point alone. Only a {@link StopException} or an {@link InputException} ends the run.
     */
    double[] predict(double[] input);

    /** {@link #predict} at each input. Override it where a batch is cheaper than its points. */
    default List<Outcome> predictAll(double[][] inputs) {
        List<Outcome> outcomes = new ArrayList<>(inputs.length);
        for (double[] input : inputs) {
            try {
                outcomes.add(new Outcome.Values(predict(input)));
            } catch (StopException | InputException e) {
                throw e;
            } catch (RuntimeException | AssertionError | StackOverflowError e) {
                outcomes.add(new Outcome.Failure(e.getMessage() == null ? e.toString() : e.getMessage()));
            }
        }
        return outcomes;
    }

    /** How many points a call should have, to use the model well. */
    default int batchSize() {
        return 1;
    }

    /** How many calls may run at once. 1 for a model that is not thread-safe. */
    default int concurrency() {
        return Integer.MAX_VALUE;
    }

    default Set<Ability> abilities() {
        return Set.of();
    }

    /** Predicts at each input, and keeps what derivatives there need. Called only where there are abilities. */
    default Linearization linearize(double[][] inputs) {
        throw new UnsupportedOperationException("this model has no derivatives");
    }

    /** The coarser levels to use when the study names none, coarsest first. For a grid, a level is its cells in x. */
    default List<Integer> levels() {
        return List.of();
    }

    /**
     * The same model, with the same outputs, at another level. This model itself where the level is not coarser.
     *
     * @throws IllegalArgumentException if there can be no such level
     */
    default Model atLevel(int level) {
        return this;
    }

    /** The cost of one solve, as a share of one on the finest level. */
    default double cost() {
        return 1;
    }

    default Output output() {
        return Output.PREDICTIONS;
    }

    default List<Forecast> forecasts() {
        return List.of();
    }

    default List<Landmark> landmarks() {
        return List.of();
    }

    /** What results are labelled with, where the study does not say. */
    default ModelUnits units() {
        return ModelUnits.UNKNOWN;
    }

    /** Tells a model that takes unnamed {@link Scalars}, alone or beside fields, what the study calls them. The model returned is used. */
    default Model named(List<String> names) {
        return this;
    }

    /** The prior that the model's own files state. It is asked for where a study has no {@code [prior]}. */
    default Optional<Prior> prior() {
        return Optional.empty();
    }

    /**
     * What {@code check} should also print, as a sentence under the name of each test. It may run the model. An exception
     * is a failed test.
     */
    default Map<String, String> ownChecks() {
        return Map.of();
    }

    /**
     * What the model chose for keys of {@code [model]} that left the choice to it, as plain words by key. A run's stored study
     * and a cluster's workers get these in place of the study's, so that all of a run has the same model.
     */
    default Map<String, String> settledKeys() {
        return Map.of();
    }

    /** Frees what the model holds, and ends any process that it started. */
    @Override
    default void close() {}
}
