package dev.tacit.model.modflow;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.mf6.Mf6Engine;
import dev.tacit.model.modflow.network.NativeRefusal;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.stepping.NativeEngine;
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
    private static final Setting<String> ENGINE = Setting.choice("engine", "auto", "mf6", "native")
            .orElse("auto")
            .help(
                    "What solves the flow: the real program, or Tacit's own engine with an adjoint. auto takes that where it agrees with mf6.");

    @Override
    public String description() {
        return "A MODFLOW 6 simulation, whose properties are multiplied by factors and by exp(field)";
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
    public boolean placesReadings() {
        return true;
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        FlowRequest request = new FlowRequest(settings, observations, context);
        EngineComparison comparison = new EngineComparison(request, settings, context);
        String engine = settings.get(ENGINE);
        if (engine.equals("mf6")) {
            return new Mf6Engine(request, settings, context);
        }
        String reason;
        try {
            NativeEngine own = new NativeEngine(request, context.threads(), comparison::checks);
            if (engine.equals("native")) {
                noteProgramKeys(settings, context);
                return own;
            }
            EngineComparison.Finding found = comparison.of(own);
            if (found.grade() == EngineComparison.Grade.AGREED || found.grade() == EngineComparison.Grade.NO_PROGRAM) {
                context.note("The native engine solves the flow: " + found.text() + ".");
                noteProgramKeys(settings, context);
                return own;
            }
            reason = found.text();
        } catch (NativeRefusal refusal) {
            reason = String.valueOf(refusal.getMessage());
            if (engine.equals("native")) {
                throw settings.error(ENGINE, reason + ". Use \"auto\" or \"mf6\".");
            }
        } catch (InputException fault) {
            if (engine.equals("native") || Mf6Engine.program(settings).isEmpty()) {
                throw fault;
            }
            // The program is the judge of its own input.
            reason = "the engines could not be compared (" + fault.getMessage() + ")";
        }
        context.note("mf6 solves the flow, with no adjoint, as " + reason + ".");
        return new Mf6Engine(request, settings, context);
    }

    private static void noteProgramKeys(Settings settings, Context context) {
        Mf6Engine.SETTINGS.stream()
                .filter(setting -> settings.has(setting) && !setting.key().equals("mf6"))
                .forEach(setting ->
                        context.note("model." + setting.key() + " is for mf6, and does not act on the native engine."));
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
