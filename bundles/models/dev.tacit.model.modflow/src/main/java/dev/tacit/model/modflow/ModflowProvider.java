package dev.tacit.model.modflow;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.mf6.Mf6Engine;
import dev.tacit.model.modflow.request.FlowRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** {@code [model] type = "modflow"}. */
@Component(property = Provider.NAME + "=modflow")
public final class ModflowProvider implements ModelProvider {
    private static final Setting<String> ENGINE = Setting.choice("engine", "auto", "mf6")
            .orElse("auto")
            .help("What solves the flow. mf6 is the real program.");

    @Override
    public String description() {
        return "A MODFLOW 6 simulation, with fields and factors on its properties";
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.of(FlowRequest.SETTINGS, List.of(ENGINE), Mf6Engine.SETTINGS)
                .<Setting<?>>flatMap(List::stream)
                .toList();
    }

    @Override
    public boolean runsPrograms() {
        return true;
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        return new Mf6Engine(new FlowRequest(settings, observations, context), settings, context);
    }

    @Override
    public Map<String, String> starter(Path source, Path folder, Consumer<String> note) {
        Path file = Files.isDirectory(source) ? source.resolve("mfsim.nam") : source;
        boolean named =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".nam");
        return named && Files.exists(file)
                ? new StarterStudy(FlowSimulation.read(file), folder, note).files()
                : Map.of();
    }
}
