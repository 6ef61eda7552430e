package dev.tacit.shell;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.api.StopException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Guide;
import dev.tacit.cli.OptionalFeatures;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands that there are now, and those that features not yet loaded would add. */
final class CommandCatalog {
    static final String BACKGROUND = "--background";

    private static final String OFFERED = Action.NAME + ".";

    private final BundleContext context;

    CommandCatalog(BundleContext context) {
        this.context = context;
    }

    /** A new object for one call, which must be closed. */
    record Instance(Action action, CommandLine parser, Runnable release) implements AutoCloseable {
        @Override
        public void close() {
            release.run();
        }
    }

    Set<String> names() {
        Set<String> names = new TreeSet<>(offered().keySet());
        actions().forEach(action -> names.add(String.valueOf(action.getProperty(Action.NAME))));
        return names;
    }

    /** The command's one line of help. It loads no feature. */
    String summary(String name) {
        ServiceReference<Runnable> feature = offered().get(name);
        if (feature != null) {
            return String.valueOf(feature.getProperty(OFFERED + name));
        }
        try (Instance instance = create(name)) {
            return String.join(
                    " ", instance.parser().getCommandSpec().usageMessage().header());
        }
    }

    Instance create(String name) {
        if (find(name).isEmpty() && offered().containsKey(name)) {
            context.getService(offered().get(name)).run();
        }
        var objects = context.getServiceObjects(find(name).orElseThrow(() -> unknown(name)));
        Action action = objects == null ? null : objects.getService();
        if (objects == null || action == null) {
            throw new StopException("the command " + name + " could not be started.");
        }
        return new Instance(action, parser(name, action), () -> {
            try {
                objects.ungetService(action);
            } catch (IllegalStateException | IllegalArgumentException itsBundleHasStopped) {
                return;
            }
        });
    }

    /** The answers of all guides. */
    List<String> ask(Function<Guide, Collection<String>> question) {
        List<String> answers = new ArrayList<>();
        for (ServiceReference<Guide> reference : new TreeSet<>(references(Guide.class, null))) {
            Guide guide = context.getService(reference);
            if (guide != null) {
                try {
                    answers.addAll(question.apply(guide));
                } finally {
                    context.ungetService(reference);
                }
            }
        }
        return answers;
    }

    InputException unknown(String name) {
        return new InputException("there is no command \"" + name + "\". " + Names.advice(name, names()));
    }

    private static CommandLine parser(String name, Action action) {
        CommandSpec spec = CommandSpec.forAnnotatedObject(action).name(name);
        spec.addOption(OptionSpec.builder(BACKGROUND).hidden(true).build());
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .longOptionsMaxWidth(26)
                .width(100)
                .synopsisHeading("%nUsage: ")
                .descriptionHeading("%n")
                .parameterListHeading("%n");
        return new CommandLine(spec)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF));
    }

    private Optional<ServiceReference<Action>> find(String name) {
        return actions().stream()
                .filter(action -> name.equals(action.getProperty(Action.NAME)))
                .max(Comparator.naturalOrder());
    }

    private Map<String, ServiceReference<Runnable>> offered() {
        Map<String, ServiceReference<Runnable>> offered = new HashMap<>();
        for (ServiceReference<Runnable> feature : new OptionalFeatures(context).loaders()) {
            for (String key : feature.getPropertyKeys()) {
                if (key.startsWith(OFFERED)) {
                    offered.put(key.substring(OFFERED.length()), feature);
                }
            }
        }
        return offered;
    }

    private Collection<ServiceReference<Action>> actions() {
        return references(Action.class, "(&(" + Action.NAME + "=*)(service.scope=prototype))");
    }

    private <S> Collection<ServiceReference<S>> references(Class<S> type, @Nullable String filter) {
        try {
            return context.getServiceReferences(type, filter);
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(filter, e);
        }
    }
}
