package dev.tacit.commands;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.core.study.CommandHints;
import dev.tacit.store.RunFolder;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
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
    String model = "darcy";

    @Activate
    public InitCommand(BundleContext context) {
        bundle = context.getBundle();
    }

    @Override
    public Path run(Console console) {
        List<String> starters = Collections.list(bundle.getEntryPaths(STARTERS)).stream()
                .map(InitCommand::lastName)
                .sorted()
                .toList();
        if (!starters.contains(model)) {
            throw new InputException(
                    "--model: there is no starter \"" + model + "\". " + Names.advice(model, starters));
        }
        Path study = target.toString().endsWith(".toml")
                ? target
                : target.toString().isEmpty() ? console.path(STUDY) : target.resolve(STUDY);
        Map<Path, URL> files = new TreeMap<>();
        for (String entry : Collections.list(bundle.getEntryPaths(STARTERS + model))) {
            Path file = lastName(entry).equals(STUDY) ? study : study.resolveSibling(lastName(entry));
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(file + " exists, and is left as it is. Name a new folder: init DIR");
            }
            files.put(file, bundle.getEntry(entry));
        }
        files.forEach(InitCommand::write);
        files.keySet().forEach(file -> console.print(file.toString()));
        console.note("Edit these for your problem. To try them as they are: run " + CommandHints.typed(study));
        return study;
    }

    private static void write(Path file, URL source) {
        try (InputStream in = source.openStream()) {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.copy(in, file);
        } catch (IOException e) {
            throw new InputException("Cannot write " + file + ": " + RunFolder.reason(e) + ". Name another folder.", e);
        }
    }

    private static String lastName(String entry) {
        return Path.of(entry).getFileName().toString();
    }
}
