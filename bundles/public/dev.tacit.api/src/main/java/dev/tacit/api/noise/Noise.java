package dev.tacit.api.noise;

import dev.tacit.api.model.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * How readings scatter about a model's predictions: the likelihood. Each array has one entry for each reading.
 * Thread-safe.
 *
 * <p>It may have {@linkplain #parameters parameters of its own}, such as a level or a correlation. It integrates them
 * out of the misfit against its own prior, and draws them afterwards. So theta stays the model's, no model run is spent
 * on them, and samplers meet no funnel.
 */
@ConsumerType
public interface Noise {
    /** {@link #logNormaliser} less the log likelihood. A value that is not finite fails the point. */
    double misfit(double[] predictions);

    /** The constant of the log likelihood, which only the evidence needs. */
    double logNormaliser();

    /** The residuals and weights that stand for the misfit near these predictions. */
    Whitening whitening(double[] predictions);

    /** The scale of each reading's error in its own units, at the {@link #estimate}. For residual plots and warnings. */
    double[] sd(double[] predictions);

    /** New readings about these predictions. It is also called where the readings are a design, and have no values. */
    double[] simulate(double[] predictions, RandomGenerator random);

    /**
     * Each reading's surprise, for the checks of the fit: independent and standard normal if this noise is right, and
     * above 0 where the reading is high. NaN for a reading that says nothing of the fit. Where it is empty, the checks
     * take the residuals over {@link #sd} if the noise is diagonal, and otherwise the whitened ones.
     */
    default Optional<double[]> scores(double[] predictions) {
        return Optional.empty();
    }

    /** Whether every {@link Whitening} is diagonal. Saying so makes Hessians cheaper. */
    default boolean isDiagonal() {
        return false;
    }

    /** The scalars that it estimates. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** The value of each of its parameters that these predictions suggest. */
    default double[] estimate(double[] predictions) {
        return new double[0];
    }

    /** Its parameters, drawn from their posterior given these predictions. */
    default double[] draw(double[] predictions, RandomGenerator random) {
        return new double[0];
    }

    /**
     * The log density of each reading given all the others, at these values of its {@link #parameters}. For a limit it is
     * the log of its chance. Where it is empty, a run has no leave-one-out checks and exports no log likelihood.
     */
    default Optional<double[]> logDensities(double[] predictions, double[] parameters) {
        return Optional.empty();
    }

    /** New readings about these predictions, at these values of its {@link #parameters}. */
    default Optional<double[]> replicate(double[] predictions, double[] parameters, RandomGenerator random) {
        return parameters.length == 0 ? Optional.of(simulate(predictions, random)) : Optional.empty();
    }

    /**
     * A new reading for each row that has no value, drawn given the rows that have one and no other. The other entries are
     * not read. Where it is empty, planned readings are taken to have errors of their own.
     */
    default Optional<double[]> foresee(double[] predictions, double[] parameters, RandomGenerator random) {
        return isDiagonal() ? replicate(predictions, parameters, random) : Optional.empty();
    }
}
