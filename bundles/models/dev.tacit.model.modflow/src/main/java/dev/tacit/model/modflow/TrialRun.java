package dev.tacit.model.modflow;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.files.FileTrees;
import dev.tacit.model.modflow.mf6.Mf6Engine;
import dev.tacit.model.modflow.request.FlowRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** One run of a simulation as it stands, outside any study: with no readings, and in a folder that goes afterwards. */
final class TrialRun implements Context, Table {
    private final Path scratch;

    private TrialRun(Path scratch) {
        this.scratch = scratch;
    }

    /** The values of the settings' forecasts, with their one factor at 1. */
    static double[] outputs(Settings settings) throws IOException {
        Path folder = Files.createTempDirectory("tacit-init");
        try {
            TrialRun trial = new TrialRun(Files.createDirectory(folder.resolve("scratch")));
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

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public Path scratch() {
        return scratch;
    }

    /** The study's own runs give their notes and warnings. */
    @Override
    public void note(String message) {}

    @Override
    public void warn(String message) {}

    @Override
    public List<String> names(Class<? extends Provider> kind) {
        return List.of();
    }

    @Override
    public <P extends Provider> P provider(Class<P> kind, String name) {
        throw new InputException("a trial run has no provider " + name + ".");
    }

    @Override
    public int rows() {
        return 0;
    }

    @Override
    public List<String> columns() {
        return List.of();
    }

    @Override
    public Optional<String> text(int row, String column) {
        return Optional.empty();
    }

    @Override
    public OptionalDouble find(int row, String column) {
        return OptionalDouble.empty();
    }

    @Override
    public String locate(int row) {
        return "no readings";
    }
}
