package dev.tacit.api.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Several named inputs at once. The model gets them laid end to end: the scalars, then each field's values in turn.
 */
public final class JointInputs implements Inputs {
    private final @Nullable Scalars scalars;
    private final List<Field> fields;

    private JointInputs(@Nullable Scalars scalars, List<Field> fields) {
        if (fields.isEmpty() || fields.stream().map(Field::name).distinct().count() < fields.size()) {
            throw new IllegalArgumentException("joint inputs need one or more fields, each with a name of its own.");
        }
        this.scalars = scalars;
        this.fields = List.copyOf(fields);
    }

    /** {@link Scalars#any} leaves it to the study whether there are scalars at all. */
    public static JointInputs of(Scalars scalars, List<Field> fields) {
        return new JointInputs(scalars, fields);
    }

    /** Fields and no scalars. */
    public static JointInputs of(List<Field> fields) {
        return new JointInputs(null, fields);
    }

    public Optional<Scalars> scalars() {
        return Optional.ofNullable(scalars);
    }

    public List<Field> fields() {
        return fields;
    }
}
