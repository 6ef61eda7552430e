package dev.tacit.model.pest;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.model.external.ExternalModel;
import dev.tacit.model.pest.prior.PriorSources;
import dev.tacit.pest.LineWords;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** {@code [model] type = "pest"}. */
@Component(property = Provider.NAME + "=pest")
public final class PestModelProvider implements ModelProvider {
    @Override
    public String description() {
        return "Runs a PEST case, whose control file can also supply the prior and the observations";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(
                CaseFiles.CONTROL,
                CaseFiles.FILES,
                CaseCommands.COMMANDS,
                PriorSources.PRIOR,
                PriorSources.BOUNDS,
                ControlReadings.REGULARISATION,
                CaseOutputs.FORECASTS,
                ExternalModel.TIMEOUT,
                PestModel.PARALLEL,
                PestModel.RETRIES);
    }

    @Override
    public Optional<Map<String, Object>> studyOf(Path file) {
        String name = String.valueOf(file.getFileName());
        return LineWords.name(name).endsWith(".pst")
                ? Optional.of(Map.of(CaseFiles.CONTROL.key(), name))
                : Optional.empty();
    }

    @Override
    public Optional<Table> observations(Settings settings, Context context) {
        return Optional.of(new ControlReadings(CaseFiles.read(settings), settings, context));
    }

    @Override
    public Optional<Table> plannedReadings(Settings settings, Context context) {
        return Optional.of(ControlReadings.planned(CaseFiles.read(settings)));
    }

    @Override
    public boolean runsPrograms() {
        return true;
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        CaseFiles files = observations instanceof ControlReadings own ? own.files() : CaseFiles.read(settings);
        try {
            return new PestModel(files, settings, observations, context);
        } catch (IOException e) {
            throw settings.error(
                    CaseFiles.CONTROL, "cannot copy the case's files (" + e + "). Check that they can be read.");
        }
    }
}
