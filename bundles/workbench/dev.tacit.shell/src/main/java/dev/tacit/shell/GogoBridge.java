package dev.tacit.shell;

import dev.tacit.cli.Action;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.felix.gogo.runtime.CommandSessionImpl;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Offers each command to Gogo as {@code tacit:NAME}, while someone holds this service. One-shot commands never do. */
@Component(service = GogoBridge.class)
public final class GogoBridge {
    static final String SCOPE = "tacit";

    private final BundleContext context;
    private final CommandRunner dispatcher;
    private final CommandProcessor processor;
    private final List<ServiceRegistration<?>> builtins;
    private final Map<String, ServiceRegistration<?>> registrations = new HashMap<>();

    @Activate
    public GogoBridge(
            BundleContext context, @Reference CommandRunner dispatcher, @Reference CommandProcessor processor) {
        this.context = context;
        this.dispatcher = dispatcher;
        this.processor = processor;
        dispatcher.catalog().names().forEach(this::offer);
        builtins = Builtins.register(context, processor, dispatcher);
    }

    @Reference(service = Action.class, cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addAction(ServiceReference<Action> action) {
        offer(String.valueOf(action.getProperty(Action.NAME)));
    }

    synchronized void removeAction(ServiceReference<Action> action) {
        String name = String.valueOf(action.getProperty(Action.NAME));
        if (registrations.containsKey(name) && !dispatcher.catalog().names().contains(name)) {
            registrations.remove(name).unregister();
        }
    }

    @Deactivate
    synchronized void close() {
        registrations.values().forEach(ServiceRegistration::unregister);
        registrations.clear();
        builtins.forEach(ServiceRegistration::unregister);
    }

    CommandProcessor processor() {
        return processor;
    }

    private synchronized void offer(String name) {
        if (!registrations.containsKey(name)) {
            Function function = (session, arguments) -> call(name, session, arguments);
            registrations.put(name, Builtins.offer(context, SCOPE, function, name));
        }
    }

    private @Nullable Object call(String name, CommandSession session, List<Object> arguments) throws Exception {
        Process process = Process.Utils.current();
        Caller caller = caller(session, (process == null ? session.getConsole() : process.out())::println);
        Object value = dispatcher.call(name, rejoined(arguments), caller);
        session.put(Caller.PRINTED, value);
        // Gogo would print the value into a pipe, after the command's own text.
        List<Process> pipeline = process == null ? List.of() : process.job().processes();
        return pipeline.isEmpty() || pipeline.get(pipeline.size() - 1) == process ? value : null;
    }

    /** Gogo reads {@code key=[1, 2]} as a word and a list. */
    private static List<Object> rejoined(List<Object> arguments) {
        List<Object> words = new ArrayList<>();
        for (Object argument : arguments) {
            int last = words.size() - 1;
            if (argument instanceof List<?> items
                    && last >= 0
                    && String.valueOf(words.get(last)).endsWith("=")) {
                String list = items.stream()
                        .map(item -> String.valueOf(item).replaceFirst(",$", ""))
                        .collect(Collectors.joining(", ", "[", "]"));
                words.set(last, words.get(last) + list);
            } else {
                words.add(argument);
            }
        }
        return words;
    }

    static Caller caller(CommandSession session, Consumer<String> out) {
        return new Caller(out, ((CommandSessionImpl) session).getVariables());
    }
}
