package dev.tacit.model.darcy;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Model;
import dev.tacit.io.StudyFile;
import dev.tacit.solver.direct.DirectProvider;
import dev.tacit.testkit.MemoryTable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Makes models from study text, with the scalar direct solver, and keeps what they tell the user. */
final class Site implements Context {
    static final Path ROOT = Path.of(System.getProperty("tacit.root"));

    final List<String> warnings = new ArrayList<>();
    private final Path folder;

    Site(Path folder) {
        this.folder = folder;
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each reading is "x,y", with ",kind,experiment" or without. */
    Model model(String keys, String... readings) {
        String[] rows = Arrays.stream(readings)
                .map(row -> row.split(",").length > 2 ? row : row + ",head,")
                .toArray(String[]::new);
        Settings study = StudyFile.read(write("study.toml", keys), List.of()).settings();
        return model(study.checked(new DarcyProvider().settings()), MemoryTable.of("x,y,kind,experiment", rows));
    }

    Model model(Settings settings, Table observations) {
        return new DarcyProvider().create(settings, observations, this);
    }

    static double[] field(Model model, DoubleBinaryOperator logK) {
        Field field = (Field) model.inputs();
        return IntStream.range(0, field.size())
                .mapToDouble(n -> logK.applyAsDouble(field.x(n), field.y(n)))
                .toArray();
    }

    static double[] predict(Model model, DoubleBinaryOperator logK) {
        return model.predict(field(model, logK));
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public Path scratch() {
        return folder;
    }

    @Override
    public void note(String message) {}

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public List<String> names(Class<? extends Provider> kind) {
        return List.of("auto");
    }

    @Override
    public <P extends Provider> P provider(Class<P> kind, String name) {
        return kind.cast(new DirectProvider());
    }
}
