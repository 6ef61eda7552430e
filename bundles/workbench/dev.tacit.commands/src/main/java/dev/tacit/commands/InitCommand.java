package dev.tacit.commands;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.commands.providers.ProviderKind;
import dev.tacit.commands.providers.RegisteredProviders;
import dev.tacit.core.study.CommandHints;
import dev.tacit.store.RunFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=init")
@Command(
        header = "Writes a commented study to start from, with made-up readings.",
        description = "It runs as it is. No file is ever replaced.")
public final class InitCommand implements Action {
    private static final String STARTERS = "starters/";
    private static final String STUDY = "study.toml";

    private final Bundle bundle;

    @Parameters(
            paramLabel = "DIR",
            arity = "0..1",
            description = "A folder, or a name that ends in .toml. Default: here.")
    Path target = Path.of("");

    @Option(
            names = "--model",
            paramLabel = "NAME",
            description = "darcy for an aquifer (the default), or command for a program of your own.")
    @Nullable
    String model;

    @Option(
            names = "--from",
            paramLabel = "FILE",
            description = "Writes the study for a model that you have: a MODFLOW 6 simulation's mfsim.nam.")
    @Nullable
    Path source;

    @Activate
    public InitCommand(BundleContext context) {
        bundle = context.getBundle();
    }

    @Override
    public Path run(Console console) {
        Path study = target.toString().endsWith(".toml")
                ? target
                : target.toString().isEmpty() ? console.path(STUDY) : target.resolve(STUDY);
        if (source != null && model != null) {
            throw new InputException("--from and --model each choose the model. Give one of them.");
        }
        requireNew(study);
        Map<Path, byte[]> files = new TreeMap<>();
        (source == null ? stock(Objects.requireNonNullElse(model, "darcy")) : fitted(source, study, console))
                .forEach(
                        (name, content) -> files.put(name.equals(STUDY) ? study : study.resolveSibling(name), content));
        files.keySet().forEach(InitCommand::requireNew);
        files.forEach(InitCommand::write);
        files.keySet().forEach(file -> console.print(file.toString()));
        console.note("Edit these for your problem. To try them as they are: run " + CommandHints.typed(study));
        return study;
    }

    private Map<String, byte[]> stock(String name) {
        List<String> starters = Collections.list(bundle.getEntryPaths(STARTERS)).stream()
                .map(InitCommand::lastName)
                .sorted()
                .toList();
        if (!starters.contains(name)) {
            throw new InputException("--model: there is no starter \"" + name + "\". "
                    + (name.equals("modflow")
                            ? "For a MODFLOW model, give --from mfsim.nam."
                            : Names.advice(name, starters)));
        }
        Map<String, byte[]> files = new HashMap<>();
        for (String entry : Collections.list(bundle.getEntryPaths(STARTERS + name))) {
            try (InputStream in = bundle.getEntry(entry).openStream()) {
                files.put(lastName(entry), in.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return files;
    }

    /** From the first provider that knows the file. */
    private Map<String, byte[]> fitted(Path file, Path study, Console console) {
        if (!Files.exists(file)) {
            throw new InputException("--from: " + file + " does not exist. Check the name.");
        }
        BundleContext context = bundle.getBundleContext();
        Path folder = Objects.requireNonNull(study.toAbsolutePath().normalize().getParent());
        for (ServiceReference<?> reference : new RegisteredProviders(context).references(ProviderKind.MODEL)) {
            try {
                Map<String, byte[]> files = new HashMap<>();
                if (context.getService(reference) instanceof ModelProvider provider) {
                    provider.starter(file.toAbsolutePath().normalize(), folder, console::note)
                            .forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
                }
                if (!files.isEmpty()) {
                    return files;
                }
            } finally {
                context.ungetService(reference);
            }
        }
        throw new InputException(
                "--from: no model here starts from " + file + ". Name a MODFLOW 6 simulation's mfsim.nam.");
    }

    private static void requireNew(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(file + " exists, and is left as it is. Name a new folder: init DIR");
        }
    }

    private static void write(Path file, byte[] content) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.write(file, content, StandardOpenOption.CREATE_NEW);
        } catch (IOException e) {
            throw new InputException("Cannot write " + file + ": " + RunFolder.reason(e) + ". Name another folder.", e);
        }
    }

    private static String lastName(String entry) {
        return Path.of(entry).getFileName().toString();
    }
}
