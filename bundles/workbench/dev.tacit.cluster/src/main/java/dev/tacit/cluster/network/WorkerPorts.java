package dev.tacit.cluster.network;

import dev.tacit.api.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;

/** Chooses a worker's ports by binding them, so that Ignite has no range to search. */
public final class WorkerPorts {
    private WorkerPorts() {}

    /** With a port of 0 in {@code own}: the first of the grid's addresses that is this host's and free, or else any. */
    public static InetSocketAddress listen(Address own, List<Address> members) {
        InetAddress host = own.resolve().getAddress();
        int port = own.port() != 0
                ? own.port()
                : members.stream()
                        .map(Address::resolve)
                        .filter(member -> member.getAddress().equals(host) && isFree(member))
                        .mapToInt(InetSocketAddress::getPort)
                        .findFirst()
                        .orElse(0);
        return new InetSocketAddress(host, checked("--listen", host, port));
    }

    /** This port if it is free, and for 0 any free one. */
    public static int checked(String option, InetAddress host, int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, host)) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new InputException(
                    option + ": cannot listen at " + new Address(host.getHostAddress(), port) + " (" + e.getMessage()
                            + "). Name an address of this machine, and a free port.",
                    e);
        }
    }

    public static boolean isFree(InetSocketAddress address) {
        try (ServerSocket socket = new ServerSocket(address.getPort(), 1, address.getAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
