package dev.tacit.model.modflow;

import dev.tacit.api.Settings;
import dev.tacit.api.model.Model;
import dev.tacit.files.FileTrees;
import dev.tacit.model.modflow.mf6.Mf6Engine;
import dev.tacit.model.modflow.request.FlowRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One run of a simulation as it stands, outside any study: with no readings, and in a folder that goes afterwards. */
final class TrialRun {
    private TrialRun() {}

    /** The values of the settings' forecasts, with their one factor at 1. */
    static double[] outputs(Settings settings) throws IOException {
        Path folder = Files.createTempDirectory("tacit-init");
        try {
            EmptyStudy trial = new EmptyStudy(Files.createDirectory(folder.resolve("scratch")));
            // mf6 comes first, as it keeps to a timeout.
            try (Model engine = Mf6Engine.program(settings).isPresent()
                    ? new Mf6Engine(new FlowRequest(settings, trial, trial), settings, trial)
                    : new ModflowProvider().create(settings, trial, trial)) {
                return engine.predict(new double[] {1});
            }
        } finally {
            FileTrees.deleteQuietly(folder);
        }
    }
}
