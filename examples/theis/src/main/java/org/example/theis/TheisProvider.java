package org.example.theis;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes {@code [model] type = "theis"} available. */
@Component(property = Provider.NAME + "=theis")
public final class TheisProvider implements ModelProvider {
    private static final Setting<Double> RATE = Setting.positive("rate").help("The volume pumped per unit of time.");
    private static final Setting<Double> DISTANCE =
            Setting.positive("distance").help("From the pumped well to the observation well.");

    @Override
    public String description() {
        return "Drawdown in a pumping test, after Theis";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(RATE, DISTANCE);
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        double[] times = new double[observations.rows()];
        for (int row = 0; row < times.length; row++) {
            times[row] = observations.number(row, "time");
            if (times[row] <= 0) {
                throw observations.error(row, "time must be above 0. Count it from the start of pumping.");
            }
        }
        return new Theis(settings.get(RATE), settings.get(DISTANCE), times);
    }
}
