package dev.tacit.cluster.network;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.ignite.Ignite;
import org.apache.ignite.configuration.DataRegionConfiguration;
import org.apache.ignite.configuration.DataStorageConfiguration;
import org.apache.ignite.configuration.ExecutorConfiguration;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.events.EventType;
import org.apache.ignite.failure.FailureContext;
import org.apache.ignite.failure.NoOpFailureHandler;
import org.apache.ignite.plugin.segmentation.SegmentationPolicy;
import org.apache.ignite.spi.communication.tcp.TcpCommunicationSpi;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;
import org.apache.ignite.spi.discovery.tcp.ipfinder.vm.TcpDiscoveryVmIpFinder;
import org.apache.ignite.spi.failover.always.AlwaysFailoverSpi;
import org.apache.ignite.spi.metric.noop.NoopMetricExporterSpi;

/** All that Tacit tells Ignite. Its own defaults multicast, call home and listen on every interface. */
public final class IgniteSettings {
    /** The node attribute that holds a worker's address, which is also its name. */
    static final String ADDRESS = "tacit.address";
    /** The workers' pool for requests that must not wait behind model runs. */
    public static final String CONTROL = "control";
    /** Ignite deserialises its own classes, some of the JDK's, and those that this resource lists. */
    static final String MESSAGES = "dev/tacit/cluster/messages.txt";

    public static final int[] EVENTS = {
        EventType.EVT_NODE_JOINED,
        EventType.EVT_NODE_LEFT,
        EventType.EVT_NODE_FAILED,
        EventType.EVT_CLIENT_NODE_DISCONNECTED,
        EventType.EVT_CLIENT_NODE_RECONNECTED
    };

    /** How long a node may be silent before the grid gives it up. */
    public static final long SILENCE_MILLIS = 10_000;

    private static final long SMALLEST_REGION = 20L << 20;

    private IgniteSettings() {}

    /** A worker is a server node. It listens at {@code own}, and at {@code taskPort} of the same host. */
    public static IgniteConfiguration worker(GridNetwork network, InetSocketAddress own, int taskPort, int slots) {
        IgniteConfiguration configuration = common(network, own.getAddress());
        ((TcpDiscoverySpi) configuration.getDiscoverySpi()).setLocalPort(own.getPort());
        ((TcpCommunicationSpi) configuration.getCommunicationSpi()).setLocalPort(taskPort);
        return configuration
                .setUserAttributes(
                        Map.of(ADDRESS, new Address(own.getAddress().getHostAddress(), own.getPort()).toString()))
                .setPublicThreadPoolSize(slots)
                .setExecutorConfiguration(new ExecutorConfiguration(CONTROL).setSize(4));
    }

    /** A driver is a client node, and listens on no port. */
    static IgniteConfiguration driver(GridNetwork network, InetAddress own, double joinSeconds) {
        IgniteConfiguration configuration = common(network, own);
        ((TcpDiscoverySpi) configuration.getDiscoverySpi()).setJoinTimeout((long) (1000 * joinSeconds));
        TcpCommunicationSpi communication = (TcpCommunicationSpi) configuration.getCommunicationSpi();
        communication.setLocalPort(-1).setForceClientToServerConnections(true);
        return configuration.setClientMode(true);
    }

    /** Tells of a node that can no longer work. Ignite would otherwise halt the JVM. */
    public static void onFailure(IgniteConfiguration configuration, Runnable action) {
        configuration.setSegmentationPolicy(SegmentationPolicy.USE_FAILURE_HANDLER);
        // Its base class passes over threads that are only slow, as on a busy machine.
        configuration.setFailureHandler(new NoOpFailureHandler() {
            @Override
            protected boolean handle(Ignite ignite, FailureContext failure) {
                action.run();
                return true;
            }
        });
    }

    private static IgniteConfiguration common(GridNetwork network, InetAddress own) {
        switches(own);
        TcpDiscoveryVmIpFinder finder = new TcpDiscoveryVmIpFinder();
        finder.registerAddresses(
                network.members().stream().map(Address::resolve).toList());
        TcpDiscoverySpi discovery = new TcpDiscoverySpi().setIpFinder(finder).setLocalPortRange(0);
        discovery.setReconnectDelay(500);
        // A model run may be silent for days.
        TcpCommunicationSpi communication =
                new TcpCommunicationSpi().setLocalPortRange(0).setIdleConnectionTimeout(TimeUnit.DAYS.toMillis(365));
        IgniteConfiguration configuration = new IgniteConfiguration()
                .setIgniteInstanceName("tacit-" + UUID.randomUUID())
                .setClassLoader(IgniteSettings.class.getClassLoader())
                .setGridLogger(new IgniteLog())
                .setLocalHost(own.getHostAddress())
                .setDiscoverySpi(discovery)
                .setCommunicationSpi(communication)
                .setConnectorConfiguration(null)
                .setClientConnectorConfiguration(null)
                .setPeerClassLoadingEnabled(false)
                // By default a node shows the grid its environment and system properties.
                .setIncludeProperties(new String[0])
                .setIncludeEventTypes(EVENTS)
                .setFailureDetectionTimeout(SILENCE_MILLIS)
                .setFailoverSpi(new AlwaysFailoverSpi())
                .setSegmentationPolicy(SegmentationPolicy.NOOP)
                .setFailureHandler(new NoOpFailureHandler())
                .setMetricsLogFrequency(0)
                .setMetricExporterSpi(new NoopMetricExporterSpi())
                .setDataStorageConfiguration(noData());
        network.tls().ifPresent(context -> configuration.setSslContextFactory(() -> context));
        return configuration;
    }

    private static DataStorageConfiguration noData() {
        return new DataStorageConfiguration()
                .setDefaultDataRegionConfiguration(new DataRegionConfiguration()
                        .setName("default")
                        .setInitialSize(SMALLEST_REGION)
                        .setMaxSize(SMALLEST_REGION));
    }

    /** What Ignite reads only from system properties, some of them as its classes load. */
    private static void switches(InetAddress own) {
        System.setProperty("IGNITE_UPDATE_NOTIFIER", "false");
        System.setProperty("IGNITE_MARSHALLER_WHITELIST", MESSAGES);
        // Without this it pings each interface, and asks the name server about each address.
        System.setProperty("IGNITE_LOCAL_HOST", own.getHostAddress());
        System.setProperty("IGNITE_NO_SHUTDOWN_HOOK", "true");
        System.setProperty("IGNITE_NO_ASCII", "true");
        System.setProperty("IGNITE_PERFORMANCE_SUGGESTIONS_DISABLED", "true");
        System.setProperty("IGNITE_DUMP_THREADS_ON_FAILURE", "false");
    }
}
