package dev.tacit.commands;

import dev.tacit.api.InputException;
import dev.tacit.cli.Console;
import dev.tacit.cli.OptionalFeatures;
import dev.tacit.core.Study;
import dev.tacit.core.Workbench;
import dev.tacit.core.study.OpenOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The commands' way to the workbench. It closes the studies that are still open when Tacit ends. */
@Component(service = OpenStudies.class, immediate = true)
public final class OpenStudies {
    private static final String CURRENT = "study";

    private final Workbench workbench;
    private final OptionalFeatures features;
    private final Set<OpenStudy> open = ConcurrentHashMap.newKeySet();

    /** Work on a study, with the overrides that opening it has not already applied. */
    interface Stage<T> {
        T apply(Study study, List<String> overrides);
    }

    @Activate
    public OpenStudies(BundleContext context, @Reference Workbench workbench) {
        this.workbench = workbench;
        this.features = new OptionalFeatures(context);
    }

    @Deactivate
    void closeAll() {
        open.forEach(this::close);
    }

    Workbench workbench() {
        return workbench;
    }

    /** Loads the cluster feature if these flags ask for it. */
    OpenOptions options(SharedOptions.Machine machine, List<String> overrides) {
        OpenOptions options = machine.options(overrides);
        if (!options.cluster().isEmpty()) {
            features.load("cluster");
        }
        return options;
    }

    /** Opens a study, and makes it the one that commands take by default. */
    OpenStudy open(Path file, OpenOptions options, Console console) {
        OpenStudy study = new OpenStudy(workbench.open(file, options, ConsoleListener.of(console)));
        open.add(study);
        console.variable(CURRENT, study);
        return study;
    }

    void close(OpenStudy study) {
        if (open.remove(study)) {
            study.study().close();
        }
    }

    /** The open study that the word stands for, or nothing where it names a file. */
    Optional<OpenStudy> find(@Nullable String word, Console console) {
        Object value = word == null ? console.variable(CURRENT).orElse(null) : console.argument(word);
        if (value instanceof OpenStudy study && open.contains(study)) {
            return Optional.of(study);
        }
        if (word == null || value instanceof OpenStudy) {
            throw new InputException("No study is open. Name a study file, or in the shell first use: open STUDY");
        }
        return Optional.empty();
    }

    /** Does a stage on an open study, or on a file that is opened for it alone. */
    <T> T with(
            @Nullable String word,
            SharedOptions.Machine machine,
            List<String> overrides,
            Console console,
            Stage<T> stage) {
        Optional<OpenStudy> found = find(word, console);
        if (found.isPresent() && machine.given()) {
            throw new InputException(
                    "An open study keeps its threads and its cluster. Give those options to \"open\".");
        }
        if (found.isPresent()) {
            return stage.apply(found.get().study(), overrides);
        }
        Path file = console.path(String.valueOf(word));
        try (Study study = workbench.open(file, options(machine, overrides), ConsoleListener.of(console))) {
            return stage.apply(study, List.of());
        }
    }
}
