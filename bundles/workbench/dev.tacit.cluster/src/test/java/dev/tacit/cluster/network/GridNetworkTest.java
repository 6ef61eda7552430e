package dev.tacit.cluster.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.cluster.driver.GridTask;
import dev.tacit.cluster.worker.JobRequest;
import dev.tacit.cluster.worker.JobResults;
import dev.tacit.cluster.worker.StatusRequest;
import dev.tacit.cluster.worker.StudyDelivery;
import dev.tacit.cluster.worker.Worker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.marshaller.MarshallerUtils;
import org.apache.ignite.spi.communication.tcp.TcpCommunicationSpi;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;
import org.apache.ignite.spi.discovery.tcp.ipfinder.vm.TcpDiscoveryVmIpFinder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Validation and configuration alone: no node starts, no socket opens and no name is looked up. */
class GridNetworkTest {
    @TempDir
    static Path keys;

    @BeforeAll
    static void makeKeys() throws Exception {
        GridKeys.make(keys);
    }

    private static GridNetwork network(String members, String own, @Nullable Path folder) {
        return GridNetwork.of(
                Address.parseAll("--cluster", members),
                Optional.of(Address.parse("--listen", own, 0)),
                Optional.ofNullable(folder));
    }

    @Test
    void loopbackNeedsNoKeys() {
        assertThat(network("127.0.0.1, localhost:5000,[::1]:5001", "127.0.0.2", null))
                .hasToString("127.0.0.1:47500, localhost:5000, [::1]:5001");
    }

    @ParameterizedTest
    @ValueSource(strings = {"192.0.2.7", "node.invalid:47500", "127.0.0.1.invalid", "127.0.0.999", "[2001:db8::1]"})
    void anyOtherAddressNeedsKeys(String far) {
        assertThatThrownBy(() -> network("127.0.0.1," + far, "127.0.0.1", null))
                .hasMessageContaining("needs mutual TLS");
        assertThatThrownBy(() -> network("127.0.0.1", far, null)).hasMessageContaining("needs mutual TLS");
        assertThatThrownBy(() -> network(far, "127.0.0.1", keys)).hasMessageContaining("cannot mix loopback");
        assertThat(network(far, far, keys).tls()).isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a,", "a:b", "a:80", "a:70000", "http://a", "0.0.0.0", "[::]", "a:47500..47509"})
    void refusesWhatIsNoSingleAddress(String text) {
        assertThatThrownBy(() -> Address.parseAll("--cluster", text)).isInstanceOf(InputException.class);
    }

    @Test
    void keysArePrivateAndNeverOverwritten(@TempDir Path empty) throws IOException {
        assertThat(keys.toFile().list()).containsExactly(GridKeys.FILE);
        assertThat(Files.getPosixFilePermissions(keys.resolve(GridKeys.FILE)))
                .allMatch(p -> p.name().startsWith("OWNER"));
        assertThatThrownBy(() -> GridKeys.make(keys)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> GridKeys.load(empty)).hasMessageContaining("does not exist");
    }

    @Test
    void defaultsAreSafe() throws Exception {
        InetSocketAddress own = new InetSocketAddress(InetAddress.getLoopbackAddress(), 47500);
        IgniteConfiguration worker = IgniteSettings.worker(network(Address.DEFAULT, "127.0.0.1", null), own, 47100, 2);
        TcpDiscoverySpi discovery = (TcpDiscoverySpi) worker.getDiscoverySpi();
        assertThat(discovery.getIpFinder()).isExactlyInstanceOf(TcpDiscoveryVmIpFinder.class);
        assertThat(discovery.getIpFinder().getRegisteredAddresses()).containsExactly(own);
        assertThat(discovery.getLocalPortRange()).isZero();
        assertThat(((TcpCommunicationSpi) worker.getCommunicationSpi()).getLocalPortRange())
                .isZero();
        assertThat(worker.getLocalHost()).isEqualTo("127.0.0.1");
        assertThat(worker.isPeerClassLoadingEnabled()).isFalse();
        assertThat(worker.getConnectorConfiguration()).isNull();
        assertThat(worker.getClientConnectorConfiguration()).isNull();
        assertThat(worker.getIncludeProperties()).isEmpty();
        assertThat(System.getProperty("IGNITE_UPDATE_NOTIFIER")).isEqualTo("false");

        Predicate<Class<?>> allowed = filter();
        assertThat(List.<Class<?>>of(StudyDelivery.class, JobRequest.class, JobResults.class, StatusRequest.class))
                .allMatch(allowed);
        assertThat(List.<Class<?>>of(Worker.class, GridTask.class, ProcessBuilder.class))
                .noneMatch(allowed);
    }

    private Predicate<Class<?>> filter() throws Exception {
        var filter = MarshallerUtils.classNameFilter(getClass().getClassLoader());
        return type -> filter.apply(type.getName());
    }
}
