package dev.tacit.shell;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.felix.gogo.runtime.CommandSessionImpl;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What Tab offers: commands, their options, what the guides know, bundles, variables and files. */
final class Completion implements Completer {
    private static final Set<String> TAKE_BUNDLES =
            Set.of("start", "stop", "update", "uninstall", "headers", "refresh");

    private final BundleContext context;
    private final CommandCatalog catalog;
    private final Interpreter interpreter;

    Completion(BundleContext context, CommandCatalog catalog, Interpreter interpreter) {
        this.context = context;
        this.catalog = catalog;
        this.interpreter = interpreter;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        List<String> before =
                line.words().subList(0, Math.min(line.wordIndex(), line.words().size()));
        if (before.size() > 1 && before.get(1).equals("=")) {
            before = before.subList(2, before.size());
        }
        for (String word : offers(before, Objects.requireNonNullElse(line.word(), ""))) {
            boolean complete = !word.endsWith("/") && !word.endsWith("=");
            candidates.add(new Candidate(word, word, null, null, null, null, complete));
        }
    }

    private Collection<String> offers(List<String> before, String word) {
        if (word.startsWith("$")) {
            return interpreter.caller().variables().keySet().stream()
                    .filter(name -> name.matches("[a-z]\\w*"))
                    .map(name -> "$" + name)
                    .toList();
        }
        if (before.isEmpty()) {
            return commands(word.contains(":"));
        }
        String command = before.get(0).replaceFirst("^\\w+:", "");
        if (TAKE_BUNDLES.contains(command) && (before.size() == 1 || !command.equals("update"))) {
            return Arrays.stream(context.getBundles())
                    .map(Bundle::getSymbolicName)
                    .toList();
        }
        if (command.equals("help")) {
            return HelpCommand.topics(catalog);
        }
        if (!catalog.names().contains(command)) {
            return files(word);
        }
        try (CommandCatalog.Instance instance = catalog.create(command)) {
            return arguments(instance.parser().getCommandSpec(), before.get(before.size() - 1), word);
        }
    }

    private Collection<String> commands(boolean scoped) {
        Set<String> names = new TreeSet<>(List.of("cd", "exit", "source"));
        for (Object name : (Set<?>) interpreter.session().get(CommandSessionImpl.COMMANDS)) {
            names.add(scoped ? name.toString() : name.toString().replaceFirst(".*:", ""));
        }
        return names;
    }

    private Collection<String> arguments(CommandSpec spec, String previous, String word) {
        OptionSpec option = previous.startsWith("-") ? spec.findOption(previous) : null;
        if (option != null && option.arity().min() > 0) {
            return option.type() == Path.class
                    ? files(word)
                    : catalog.ask(guide -> guide.values(option.longestName(), word));
        }
        if (word.startsWith("-")) {
            return spec.options().stream().map(OptionSpec::longestName).toList();
        }
        return files(word);
    }

    private Collection<String> files(String word) {
        String folder = word.substring(0, word.lastIndexOf('/') + 1);
        File[] files =
                interpreter.session().currentDir().resolve(folder).toFile().listFiles();
        return Arrays.stream(files == null ? new File[0] : files)
                .filter(file -> !file.isHidden() || word.startsWith(".", folder.length()))
                .map(file -> folder + file.getName() + (file.isDirectory() ? "/" : ""))
                .toList();
    }
}
