package dev.tacit.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.felix.gogo.jline.Builtin;
import org.apache.felix.gogo.jline.Converters;
import org.apache.felix.gogo.jline.Posix;
import org.apache.felix.gogo.jline.Procedural;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Converter;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;

/** Gogo's own commands. Their bundle is not started, because it would take over the terminal and the signals. */
final class Builtins {
    private Builtins() {}

    static List<ServiceRegistration<?>> register(
            BundleContext context, CommandProcessor processor, CommandRunner dispatcher) {
        List<ServiceRegistration<?>> all = new ArrayList<>();
        all.add(offer(context, "gogo", new Builtin(), "format getopt history new set tac type"));
        all.add(offer(context, "gogo", new Procedural(), "break continue each if not throw try until while"));
        all.add(offer(
                context, "gogo", new Posix(processor), "cat clear date echo grep head less ls pwd sleep sort tail wc"));
        for (String name : BundleCommand.NAMES) {
            all.add(offer(context, "felix", new BundleCommand(context, dispatcher, name), name));
        }
        // This lets Felix's other commands take a symbolic name.
        all.add(context.registerService(
                Converter.class, new Converters(context.getBundle(0).getBundleContext()), null));
        return all;
    }

    /** Makes the target answer to these names, ahead of any other command that has them. */
    static ServiceRegistration<?> offer(BundleContext context, String scope, Object target, String names) {
        Map<String, Object> properties = Map.of(
                CommandProcessor.COMMAND_SCOPE,
                scope,
                CommandProcessor.COMMAND_FUNCTION,
                names.split(" "),
                Constants.SERVICE_RANKING,
                1);
        return context.registerService(Object.class, target, FrameworkUtil.asDictionary(properties));
    }
}
