package org.example.old;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.model.Scalars;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Each input is N(0, sd^2). It knows the two kinds of inputs that release 1 has, and casts to them. */
@Component(property = Provider.NAME + "=old-prior")
public final class WhiteNoise implements PriorProvider {
    private static final Setting<Double> SD = Setting.positive("sd").help("The standard deviation of each input.");

    @Override
    public String description() {
        return "Independent normal inputs";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(SD);
    }

    @Override
    public Prior create(Settings settings, Inputs inputs, Context context) {
        return new Scaling(inputs, settings.get(SD));
    }

    private record Scaling(Inputs inputs, double sd) implements Prior, PriorMap {
        @Override
        public int dimension() {
            return inputs instanceof Field field ? field.size() : ((Scalars) inputs).count();
        }

        @Override
        public List<String> names() {
            return inputs instanceof Scalars scalars ? scalars.names() : Prior.super.names();
        }

        @Override
        public double parameter(int k, double theta) {
            return inputs instanceof Scalars ? sd * theta : theta;
        }

        @Override
        public PriorMap onto(Inputs level) {
            return this;
        }

        @Override
        public double[] apply(double[] theta) {
            return Arrays.stream(theta).map(value -> sd * value).toArray();
        }

        @Override
        public double[] tangent(double[] theta, double[] direction) {
            return apply(direction);
        }

        @Override
        public double[] adjoint(double[] theta, double[] weights) {
            return apply(weights);
        }
    }
}
