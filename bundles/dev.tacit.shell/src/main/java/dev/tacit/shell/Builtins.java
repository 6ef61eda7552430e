package dev.tacit.shell;

import java.util.Map;
import org.apache.felix.gogo.jline.Builtin;
import org.apache.felix.gogo.jline.Converters;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Converter;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** Gogo's own commands. Their bundle is not started, because it would take over the terminal and the signals. */
final class Builtins {
    private Builtins() {}

    static void register(BundleContext context, CommandProcessor processor, Map<String, ServiceRegistration<?>> into) {
        Map<Object, String> functions = Map.of(
                new Builtin(), "format getopt history new set tac type",
                new Procedural(), "break continue each if not throw try until while",
                new Posix(processor), "cat clear date echo grep head less ls pwd sleep sort tail wc");
        functions.forEach((target, names) -> {
            Map<String, Object> properties =
                    Map.of(CommandProcessor.COMMAND_SCOPE, "gogo", CommandProcessor.COMMAND_FUNCTION, names.split(" "));
            String type = target.getClass().getName();
            into.put(type, context.registerService(type, target, FrameworkUtil.asDictionary(properties)));
        });
        // This is what lets felix:stop take a symbolic name.
        Converter converter = new Converters(context.getBundle(0).getBundleContext());
        into.put(Converter.class.getName(), context.registerService(Converter.class, converter, null));
    }
}
