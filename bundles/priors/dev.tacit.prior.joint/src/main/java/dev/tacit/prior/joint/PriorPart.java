package dev.tacit.prior.joint;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Prior;
import java.util.List;

/** One prior among those of a joint prior, and the input that it feeds. */
sealed interface PriorPart {
    Prior prior();

    /** Its own among the inputs of one level. */
    Inputs among(Inputs inputs);

    /** Where that stands in the model's order: the scalars, then the fields. */
    int rank(Inputs inputs);

    /** What the results call a component that its prior calls {@code own}. */
    String qualified(String own);

    default List<String> names() {
        return prior().names().stream().map(this::qualified).toList();
    }

    default List<String> inputNames() {
        return prior().inputNames().stream().map(this::qualified).toList();
    }

    record OfScalars(Prior prior) implements PriorPart {
        @Override
        public Inputs among(Inputs inputs) {
            return ModelInputs.scalars(inputs).orElseThrow();
        }

        @Override
        public int rank(Inputs inputs) {
            return -1;
        }

        @Override
        public String qualified(String own) {
            return own;
        }
    }

    record OfField(String name, Prior prior) implements PriorPart {
        @Override
        public Field among(Inputs inputs) {
            return ModelInputs.field(inputs, name);
        }

        @Override
        public int rank(Inputs inputs) {
            return ModelInputs.fields(inputs).indexOf(among(inputs));
        }

        @Override
        public String qualified(String own) {
            return name + "." + own;
        }
    }
}
