package dev.tacit.shell;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cli.Guide;
import dev.tacit.cli.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=help")
@Command(header = "Explains a command, or the keys of a study's table or of a provider.")
public final class HelpCommand implements Action {
    private static final String USAGE = """
            Tacit estimates a model's parameters from data, and says how uncertain they are.

            Usage: tacit COMMAND [ARGUMENT]...   run one command
                   tacit                         open the shell, or run what is piped in
                   tacit -c 'TEXT'               run shell text
                   tacit SCRIPT [ARGUMENT]...    run a file of shell text

            To begin: tacit init mine, then tacit run mine/study.toml
            """;
    private static final String MORE = """

            "help run" explains a command, "help sampler" a table of a study, and "help darcy" a provider.
            In the shell, "felix:help" lists Felix's own commands.
            Exit status: 0 done, 1 failed, 2 bad input, 3 finished but not reliable.""";

    private final CommandCatalog catalog;

    @Parameters(paramLabel = "TOPIC", arity = "0..1", description = "A command, a table or a provider's name.")
    @Nullable
    String topic;

    @Option(names = "--markdown", description = "Print every key of a study, as a Markdown page.")
    boolean markdown;

    @Activate
    public HelpCommand(BundleContext context) {
        catalog = new CommandCatalog(context);
    }

    static Set<String> topics(CommandCatalog catalog) {
        Set<String> topics = new TreeSet<>(catalog.names());
        topics.addAll(catalog.ask(Guide::topics));
        return topics;
    }

    @Override
    public @Nullable Object run(Console console) {
        if (markdown) {
            console.print(String.join("\n\n", catalog.ask(guide -> List.of(guide.markdown()))));
        } else if (topic == null) {
            TextTable commands = new TextTable("ll");
            catalog.names().forEach(name -> commands.row("  " + name, catalog.summary(name)));
            console.print(USAGE + "\nCommands:\n" + commands + "\n" + MORE);
        } else {
            console.print(explain(topic.replaceFirst("^" + GogoBridge.SCOPE + ":", "")));
        }
        return null;
    }

    /** One word may name several things, as "bfgs" does an optimizer and a Hessian. */
    private String explain(String word) {
        List<String> parts = new ArrayList<>();
        if (catalog.names().contains(word)) {
            try (CommandCatalog.Instance command = catalog.create(word)) {
                parts.add(command.parser().getUsageMessage().stripTrailing());
            }
        }
        parts.addAll(catalog.ask(guide -> guide.explain(word)));
        if (parts.isEmpty()) {
            throw new InputException("there is no help on \"" + word + "\". " + Names.advice(word, topics(catalog)));
        }
        return String.join("\n\n", parts);
    }
}
