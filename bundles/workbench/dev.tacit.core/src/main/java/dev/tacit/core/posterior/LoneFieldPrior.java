package dev.tacit.core.posterior;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Parameter;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Lets a prior that knows nothing of joint inputs feed a model that takes one field, and need take no scalars. */
record LoneFieldPrior(Prior prior) implements Prior {
    static Optional<Field> loneField(JointInputs inputs) {
        boolean needsScalars =
                inputs.scalars().filter(scalars -> scalars.count() > 0).isPresent();
        return inputs.fields().size() == 1 && !needsScalars
                ? Optional.of(inputs.fields().get(0))
                : Optional.empty();
    }

    @Override
    public int dimension() {
        return prior.dimension();
    }

    @Override
    public PriorMap onto(Inputs inputs) {
        return prior.onto(loneField((JointInputs) inputs).orElseThrow());
    }

    @Override
    public List<String> names() {
        return prior.names();
    }

    @Override
    public List<Parameter> parameters(Inputs inputs) {
        return prior.parameters(loneField((JointInputs) inputs).orElseThrow());
    }

    @Override
    public double parameter(int k, double theta) {
        return prior.parameter(k, theta);
    }

    @Override
    public OptionalDouble logDensity(double[] theta) {
        return prior.logDensity(theta);
    }

    @Override
    public double[] spectrum() {
        return prior.spectrum();
    }

    @Override
    public double[] scores(double[] theta) {
        return prior.scores(theta);
    }
}
