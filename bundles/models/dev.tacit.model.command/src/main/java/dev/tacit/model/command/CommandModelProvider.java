package dev.tacit.model.command;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.model.external.ExternalModel;
import java.io.IOException;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** {@code [model] type = "command"}. */
@Component(property = Provider.NAME + "=command")
public final class CommandModelProvider implements ModelProvider {
    @Override
    public String description() {
        return "Runs a program for each point, with parameters and predictions in files";
    }

    @Override
    public List<Setting<?>> settings() {
        return ExternalModel.settings(
                Program.COMMAND,
                Program.FILES,
                FieldInput.FIELDS,
                CommandModel.PARAMETERS,
                CommandModel.PREDICTIONS,
                PredictionReader.COLUMN,
                PredictionReader.LABELS,
                PredictionReader.DECIMAL,
                CommandModel.RETRIES);
    }

    @Override
    public boolean runsPrograms() {
        return true;
    }

    @Override
    public boolean knowsRowsByOrder() {
        return true;
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        try {
            return new CommandModel(settings, observations, context);
        } catch (IOException e) {
            throw settings.error(
                    Program.FILES, "cannot copy the program's files (" + e + "). Check that they can be read.");
        }
    }
}
