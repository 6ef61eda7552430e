package dev.tacit.core.posterior;

import dev.tacit.api.Table;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.noise.Noise;
import dev.tacit.core.evaluate.Likelihood;
import dev.tacit.core.evaluate.ModelRunner;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.study.WorkScope;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A study's model, prior and data, put together.
 *
 * @param thresholds one for each field, or NaN
 */
public record Posterior(
        WorkScope scope,
        Table table,
        Model model,
        Prior prior,
        Likelihood likelihood,
        ModelRunner performer,
        ProblemRecord problem,
        double[] thresholds)
        implements AutoCloseable {

    public int dimension() {
        return prior.dimension();
    }

    public boolean can(Model.Ability ability) {
        return model.abilities().contains(ability);
    }

    /** Empty where the model gives a log density. */
    public Optional<Noise> noise() {
        return likelihood instanceof NoiseLikelihood own ? Optional.of(own.noise()) : Optional.empty();
    }

    /** The outputs without the forecasts. */
    public double[] predictions(double[] outputs) {
        return Arrays.copyOf(outputs, problem.readings().size());
    }

    /** The fields among the model's inputs. Their values end its input vector, in this order. */
    public List<Field> fields() {
        return fieldsOf(model);
    }

    static List<Field> fieldsOf(Model model) {
        if (model.inputs() instanceof JointInputs joint) {
            return joint.fields();
        }
        return model.inputs() instanceof Field field ? List.of(field) : List.of();
    }

    /** Each field's part of an input vector. */
    public List<double[]> fieldValues(double[] input) {
        int from = input.length - fields().stream().mapToInt(Field::size).sum();
        List<double[]> parts = new ArrayList<>();
        for (Field field : fields()) {
            parts.add(Arrays.copyOfRange(input, from, from + field.size()));
            from += field.size();
        }
        return parts;
    }

    /** The prior's map onto the finest level. */
    public PriorMap map() {
        return performer.level(Task.FINEST).map();
    }

    /** theta in the user's units. */
    public double[] parameters(double[] theta) {
        return prior.values(theta);
    }

    /** The part of F that the model has no hand in. A log posterior brings its own prior, so ours is divided out. */
    double priorTerm(double[] theta) {
        return Vectors.dot(theta, theta) / 2
                + (dividesPrior() ? prior.logDensity(theta).orElseThrow() : 0);
    }

    double[] priorSlope(double[] theta) {
        if (!dividesPrior()) {
            return theta;
        }
        double step = 1e-5;
        double[] slope = new double[theta.length];
        Arrays.setAll(
                slope,
                k -> (priorTerm(Vectors.nudged(theta, k, step)) - priorTerm(Vectors.nudged(theta, k, -step)))
                        / (2 * step));
        return slope;
    }

    @Override
    public void close() {
        performer.close();
    }

    private boolean dividesPrior() {
        return model.output() == Model.Output.LOG_POSTERIOR;
    }
}
