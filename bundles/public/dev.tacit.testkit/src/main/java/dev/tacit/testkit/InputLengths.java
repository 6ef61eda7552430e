package dev.tacit.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.JointInputs;
import dev.tacit.api.model.Scalars;
import java.util.Optional;

/** Tests that an array has as many values as a model takes. */
final class InputLengths {
    private InputLengths() {}

    static void assertFits(Inputs inputs, double[] values) {
        int points;
        Optional<Scalars> scalars;
        if (inputs instanceof JointInputs joint) {
            points = joint.fields().stream().mapToInt(Field::size).sum();
            scalars = joint.scalars();
        } else {
            points = inputs instanceof Field field ? field.size() : 0;
            scalars = inputs instanceof Scalars lone ? Optional.of(lone) : Optional.empty();
        }
        int least = points + scalars.map(Scalars::count).orElse(0);
        boolean open = scalars.filter(some -> some.count() == 0).isPresent();
        assertTrue(
                open ? values.length >= least : values.length == least,
                "the model takes " + (open ? "at least " : "") + least + ", not " + values.length);
    }
}
