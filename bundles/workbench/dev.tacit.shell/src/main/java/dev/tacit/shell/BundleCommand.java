package dev.tacit.shell;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.api.StopException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.felix.gogo.runtime.CommandSessionImpl;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * Stands before one of Felix's commands on bundles. Alone, its start takes no symbolic name, none takes a path with a
 * space, and each returns its failure as text, which would not stop a script.
 */
record BundleCommand(BundleContext context, CommandRunner dispatcher, String name) implements Function {
    static final List<String> NAMES = List.of("install", "start", "stop", "uninstall", "update");

    private static final String FELIX = "org.apache.felix.gogo.command.Basic";

    @Override
    public @Nullable Object execute(CommandSession session, List<Object> arguments) throws Exception {
        dispatcher.deploy();
        if (arguments.isEmpty()) {
            throw new InputException("felix:" + name + " needs a bundle. \"lb -s\" lists them.");
        }
        List<Object> words = new ArrayList<>();
        arguments.forEach(argument -> words.add(translate(argument, session.currentDir())));
        ServiceReference<?> felix = context.getServiceReference(FELIX);
        if (felix == null) {
            throw new StopException("the bundle with Felix's commands is not running.");
        }
        try {
            Object outcome = ((CommandSessionImpl) session).invoke(context.getService(felix), name, words);
            String text = outcome == null ? "" : outcome.toString().strip();
            if (text.isEmpty() || text.matches("Bundle IDs?: [\\d, ]+")) {
                return text.isEmpty() ? null : text;
            }
            throw new StopException("felix:" + name + ": " + text);
        } finally {
            context.ungetService(felix);
        }
    }

    /** A bundle becomes its number, and a file its URL. */
    private String translate(Object argument, Path folder) {
        String word =
                argument instanceof Bundle bundle ? Long.toString(bundle.getBundleId()) : String.valueOf(argument);
        Set<String> known = new TreeSet<>();
        for (Bundle bundle : context.getBundles()) {
            String id = Long.toString(bundle.getBundleId());
            if (!name.equals("install") && (word.equals(id) || word.equals(bundle.getSymbolicName()))) {
                return id;
            }
            known.add(String.valueOf(bundle.getSymbolicName()));
        }
        File file = new File(word).isAbsolute() ? new File(word) : new File(folder.toFile(), word);
        if (file.isFile()) {
            return file.toURI().toString();
        }
        if (word.startsWith("-") || word.contains(":")) {
            return word;
        }
        String nearest = Names.advice(word, known).replaceFirst("Use one of.*", "");
        throw new InputException("felix:" + name + ": there is no bundle or file \"" + word + "\". " + nearest
                + "\"lb -s\" lists the bundles.");
    }
}
