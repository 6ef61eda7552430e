package dev.tacit.model.modflow.request;

import dev.tacit.api.Context;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.TimeSteps;
import java.util.Optional;
import java.util.stream.IntStream;

/** Warns of a field or a factor that the flow does not depend on. It would come back as its prior, with no word of why. */
final class IdleMultipliers {
    private IdleMultipliers() {}

    static void warn(Multipliers multipliers, FlowModel model, TimeSteps time, Context context) {
        for (Multiplier one : multipliers.all()) {
            reason(one, model, time)
                    .ifPresent(reason -> context.warn("The " + (one.isField() ? "field " : "factor ") + one.name()
                            + " changes nothing, as " + reason + ". It costs runs and keeps its prior, so remove it."));
        }
    }

    private static Optional<String> reason(Multiplier one, FlowModel model, TimeSteps time) {
        FlowProperty property = one.property();
        if (property == FlowProperty.K33) {
            boolean unused = model.grid().layers() == 1
                    && model.packages("LAK").isEmpty()
                    && model.require("NPF").file().option("XT3D").isEmpty();
            return unused ? Optional.of("the model has one layer") : Optional.empty();
        }
        if (property != FlowProperty.SS && property != FlowProperty.SY) {
            return Optional.empty();
        }
        if (IntStream.range(0, time.periods()).allMatch(model::isSteady)) {
            return Optional.of("every period is steady");
        }
        return property == FlowProperty.SY && !model.hasWaterTable(one.layers())
                ? Optional.of("ICONVERT is 0 in all of its cells")
                : Optional.empty();
    }
}
