package dev.tacit.cluster;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cluster.network.Address;
import dev.tacit.cluster.network.GridNetwork;
import dev.tacit.cluster.network.GridNode;
import dev.tacit.cluster.network.IgniteSettings;
import dev.tacit.cluster.network.WorkerPorts;
import dev.tacit.cluster.worker.Worker;
import dev.tacit.core.Workbench;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.ignite.IgniteException;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=worker")
@Command(
        header = "Joins a cluster, and runs models for it until it is stopped.",
        description =
                "The grid is by default at " + Address.DEFAULT + ". Any address but loopback needs --cluster-keys.")
public final class WorkerCommand implements Action {
    private final Workbench workbench;

    @Option(
            names = "--cluster",
            paramLabel = "ADDRESSES",
            description = "The grid to join, as HOST[:PORT] between commas. Default: " + Address.DEFAULT
                    + ". A worker that listens at one of them starts the grid if there is none.")
    String addresses = Address.DEFAULT;

    @Option(
            names = "--listen",
            paramLabel = "HOST[:PORT]",
            description =
                    "This worker's own address. Default: 127.0.0.1, at the grid's port if that is free, or else at any.")
    String listen = "127.0.0.1";

    @Option(names = "--task-port", paramLabel = "PORT", description = "The port for tasks. Default: any free one.")
    int taskPort;

    @Option(
            names = {"--slots", "--threads"},
            paramLabel = "N",
            description = "How many model runs at once. Default: one for each core.")
    int slots = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--cluster-keys",
            paramLabel = "DIR",
            description = "The keys, from the keys command. Turns on mutual TLS.")
    @Nullable
    Path keys;

    @Option(
            names = "--allow-commands",
            description = "Takes studies whose model is a program, such as a command or a PEST case.")
    boolean allowCommands;

    @Activate
    public WorkerCommand(@Reference Workbench workbench) {
        this.workbench = workbench;
    }

    @Override
    public @Nullable Object run(Console console) {
        if (slots < 1 || slots > OpenOptions.MAX_THREADS) {
            throw new InputException(
                    "--slots is " + slots + ". Make it a whole number from 1 to " + OpenOptions.MAX_THREADS + ".");
        }
        Address own = Address.parse("--listen", listen, 0);
        GridNetwork network =
                GridNetwork.of(Address.parseAll("--cluster", addresses), Optional.of(own), Optional.ofNullable(keys));
        try {
            while (true) {
                join(network, own, console);
            }
        } catch (InterruptedException e) {
            console.note("The worker has stopped.");
            return null;
        }
    }

    /** Returns where another try is worth while. */
    private void join(GridNetwork network, Address own, Console console) throws InterruptedException {
        InetSocketAddress address = WorkerPorts.listen(own, network.members());
        int port = WorkerPorts.checked(
                "--task-port", address.getAddress(), taskPort == 0 ? 0 : Address.checkPort("--task-port", taskPort));
        console.note("Joining the grid at " + network + ".");
        try {
            serve(IgniteSettings.worker(network, address, port, slots), console);
            console.warn("This worker has lost touch with the grid.");
        } catch (IgniteException e) {
            if (Thread.interrupted() || e.hasCause(InterruptedException.class)) {
                throw new InterruptedException();
            }
            // Workers that start together see the same port free, and all but one must choose again.
            if (WorkerPorts.isFree(address)) {
                throw new StopException(
                        "Could not join the grid at " + network + " (" + GridNode.reason(e)
                                + "). Give every node the same --cluster-keys, and the same version of Tacit.",
                        e);
            }
        }
    }

    /** Waits a second. A node that was frozen has been given up, but may wake believing that it is the others who went. */
    private static boolean isWell(CountDownLatch failed) throws InterruptedException {
        long start = System.nanoTime();
        return !failed.await(1, TimeUnit.SECONDS)
                && (System.nanoTime() - start) / 1_000_000 < IgniteSettings.SILENCE_MILLIS;
    }

    /** Returns when the node has failed. */
    private void serve(IgniteConfiguration configuration, Console console) throws InterruptedException {
        CountDownLatch failed = new CountDownLatch(1);
        IgniteSettings.onFailure(configuration, failed::countDown);
        try (Worker worker = new Worker(
                        configuration.getIgniteInstanceName(),
                        workbench,
                        slots,
                        allowCommands,
                        Listener.of(console::note, console::warn));
                GridNode node = GridNode.start(configuration)) {
            console.print("Worker " + GridNode.name(node.ignite().cluster().localNode()) + " is ready, with " + slots
                    + (slots == 1 ? " slot." : " slots."));
            while (isWell(failed)) {
                worker.keepOnly(driver -> node.ignite().cluster().node(driver) != null);
            }
        }
    }
}
