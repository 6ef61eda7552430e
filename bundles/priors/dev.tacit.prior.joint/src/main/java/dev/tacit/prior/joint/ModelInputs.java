package dev.tacit.prior.joint;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Scalars;
import java.util.List;
import java.util.Optional;

/** Takes any kind of inputs apart. */
final class ModelInputs {
    private ModelInputs() {}

    static Optional<Scalars> scalars(Inputs inputs) {
        if (inputs instanceof JointInputs joint) {
            return joint.scalars();
        }
        return inputs instanceof Scalars scalars ? Optional.of(scalars) : Optional.empty();
    }

    /** In the model's order. */
    static List<Field> fields(Inputs inputs) {
        if (inputs instanceof JointInputs joint) {
            return joint.fields();
        }
        return inputs instanceof Field field ? List.of(field) : List.of();
    }

    /** A lone field answers to any name, since its own is only a label. */
    static Field field(Inputs inputs, String name) {
        return fields(inputs).stream()
                .filter(field -> inputs instanceof Field || field.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("this level of the model has no field " + name));
    }
}
