package org.example.old;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Outcome;
import dev.tacit.api.model.Rectangle;
import dev.tacit.api.model.Scalars;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Predicts u + v and u - v, where u and v are two scalars or a field's values at two points. */
@Component(property = Provider.NAME + "=old-model")
public final class SumAndDifference implements ModelProvider {
    private static final Setting<Boolean> FIELD =
            Setting.flag("field").orElse(false).help("Whether it takes a field.");

    @Override
    public String description() {
        return "The sum and the difference of two inputs";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(FIELD);
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        double[] points = {0.25, 0.75};
        return new Mixing(
                settings.get(FIELD)
                        ? Field.scattered("u", new Rectangle(0, 1, 0, 1), points, points)
                        : Scalars.named("u", "v"));
    }

    private record Mixing(Inputs inputs) implements Model {
        @Override
        public double[] predict(double[] input) {
            int size = inputs instanceof Field field ? field.size() : ((Scalars) inputs).count();
            if (input.length != size) {
                throw new IllegalArgumentException("there are " + input.length + " inputs for " + size);
            }
            return new double[] {input[0] + input[1], input[0] - input[1]};
        }

        @Override
        public Set<Ability> abilities() {
            return Set.of(Ability.ADJOINT);
        }

        @Override
        public Linearization linearize(double[][] points) {
            return new Linearization() {
                @Override
                public List<Outcome> outcomes() {
                    return predictAll(points);
                }

                /** The Jacobian is constant and symmetric, so J' w is the prediction at w. */
                @Override
                public double[][] adjoint(double[][] weights) {
                    return Arrays.stream(weights).map(Mixing.this::predict).toArray(double[][]::new);
                }
            };
        }
    }
}
