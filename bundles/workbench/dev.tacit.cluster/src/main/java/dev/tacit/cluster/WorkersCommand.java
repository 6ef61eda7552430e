package dev.tacit.cluster;

import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cli.TextTable;
import dev.tacit.cluster.network.Address;
import dev.tacit.cluster.network.GridNetwork;
import dev.tacit.cluster.network.GridNode;
import dev.tacit.cluster.network.IgniteSettings;
import dev.tacit.cluster.worker.StatusRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.lang.IgniteFuture;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=workers")
@Command(
        header = "Lists a cluster's workers with their throughput.",
        description = "A task is the model's work at one point. The rate is that of a worker's last minute of work.")
public final class WorkersCommand implements Action {
    private static final int PATIENCE_SECONDS = 15;

    @Option(
            names = "--cluster",
            paramLabel = "ADDRESSES",
            description = "Workers of the grid, between commas. Default: " + Address.DEFAULT + ".")
    String addresses = Address.DEFAULT;

    @Option(names = "--cluster-keys", paramLabel = "DIR", description = "The keys, from the keys command.")
    @Nullable
    Path keys;

    /** One line of the list. */
    public record Member(String address, int slots, int busy, long tasks, double tasksPerSecond) {}

    @Override
    public List<Member> run(Console console) {
        GridNetwork network =
                GridNetwork.of(Address.parseAll("--cluster", addresses), Optional.empty(), Optional.ofNullable(keys));
        List<Member> members = new ArrayList<>();
        try (GridNode node = GridNode.client(network, PATIENCE_SECONDS)) {
            census(node.ignite()).forEach((name, reply) -> {
                try {
                    if (reply.get(PATIENCE_SECONDS, TimeUnit.SECONDS) instanceof double[] counts) {
                        members.add(new Member(name, (int) counts[0], (int) counts[1], (long) counts[2], counts[3]));
                    }
                } catch (IgniteException e) {
                    console.warn("Worker " + name + " does not answer.");
                }
            });
        }
        TextTable table = new TextTable("lrrrr").row("worker", "slots", "busy", "tasks", "tasks/s");
        for (Member one : members) {
            String rate = String.format(Locale.ROOT, one.tasksPerSecond() < 1 ? "%.3g" : "%.1f", one.tasksPerSecond());
            table.row(one.address(), "" + one.slots(), "" + one.busy(), "" + one.tasks(), rate);
        }
        console.print(table.toString());
        return members;
    }

    private static Map<String, IgniteFuture<Object>> census(Ignite ignite) {
        Map<String, IgniteFuture<Object>> replies = new TreeMap<>();
        ignite.cluster()
                .forServers()
                .nodes()
                .forEach(worker -> replies.put(
                        GridNode.name(worker),
                        ignite.compute(ignite.cluster().forNode(worker))
                                .withExecutor(IgniteSettings.CONTROL)
                                .callAsync(new StatusRequest())));
        return replies;
    }
}
