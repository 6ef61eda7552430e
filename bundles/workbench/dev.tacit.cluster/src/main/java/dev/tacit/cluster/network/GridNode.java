package dev.tacit.cluster.network;

import dev.tacit.api.StopException;
import dev.tacit.core.study.ScratchFolder;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;

/** A running Ignite node, and its work folder. */
public record GridNode(Ignite ignite, ScratchFolder scratch) implements AutoCloseable {
    private static final int STOP_SECONDS = 8;
    private static final double SHORTEST_JOIN_SECONDS = 5;

    /** Returns once the node is in a grid. */
    public static GridNode start(IgniteConfiguration configuration) {
        ScratchFolder scratch = new ScratchFolder();
        Thread thread = Thread.currentThread();
        ClassLoader outer = thread.getContextClassLoader();
        // Ignite finds its own parts through this loader, and its threads inherit it.
        thread.setContextClassLoader(GridNode.class.getClassLoader());
        try {
            return new GridNode(
                    Ignition.start(
                            configuration.setWorkDirectory(scratch.folder().toString())),
                    scratch);
        } catch (RuntimeException e) {
            scratch.close();
            throw e;
        } finally {
            thread.setContextClassLoader(outer);
        }
    }

    /** A driver's node. It gives up if no worker answers in time. */
    public static GridNode client(GridNetwork network, double seconds) {
        double patience = Math.max(SHORTEST_JOIN_SECONDS, seconds);
        IgniteConfiguration configuration = IgniteSettings.driver(network, ownAddress(network), patience);
        try {
            GridNode node = start(configuration);
            // From now on it tries to get back for as long as it lives.
            ((TcpDiscoverySpi) configuration.getDiscoverySpi()).setJoinTimeout(0);
            return node;
        } catch (IgniteException e) {
            if (Thread.currentThread().isInterrupted()) {
                throw new StopException("Interrupted.", e);
            }
            throw new StopException(
                    "Could not join a grid at " + network + " (" + reason(e) + "). Start \"tacit worker\" there,"
                            + " and give both sides the same --cluster-keys.",
                    e);
        }
    }

    public static String name(ClusterNode worker) {
        return String.valueOf(worker.<Object>attribute(IgniteSettings.ADDRESS));
    }

    /** The innermost message, without the details that Ignite appends in brackets. */
    public static String reason(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String text = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        return text.startsWith("Join process timed out")
                ? "no worker answered"
                : text.replaceFirst("(?s)\\.? \\[.*", "");
    }

    /** The address by which this machine reaches the grid. Connecting a datagram socket sends nothing. */
    private static InetAddress ownAddress(GridNetwork network) {
        InetSocketAddress first = network.members().get(0).resolve();
        if (first.getAddress().isLoopbackAddress()) {
            return first.getAddress();
        }
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(first);
            return socket.getLocalAddress();
        } catch (IOException e) {
            throw new StopException("This machine has no route to " + network + ".", e);
        }
    }

    /** Leaves the grid, on another thread: this one may be interrupted, and a frozen peer must not hold it. */
    @Override
    public void close() {
        Runnable stop = () -> Ignition.stop(ignite.name(), true);
        CompletableFuture.runAsync(stop, GridNode::background)
                .completeOnTimeout(null, STOP_SECONDS, TimeUnit.SECONDS)
                .join();
        scratch.close();
    }

    public static void background(Runnable work) {
        Thread thread = new Thread(work, "tacit-cluster");
        thread.setDaemon(true);
        thread.start();
    }
}
