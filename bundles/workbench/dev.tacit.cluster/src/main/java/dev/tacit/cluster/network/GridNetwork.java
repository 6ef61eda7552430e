package dev.tacit.cluster.network;

import dev.tacit.api.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/** Where a grid is, and the keys to it. Making one opens no socket. */
public record GridNetwork(List<Address> members, Optional<SSLContext> tls) {
    /**
     * Applies the rule that only loopback may go without keys.
     *
     * @param own the address at which this node listens, if it does
     */
    public static GridNetwork of(List<Address> members, Optional<Address> own, Optional<Path> keys) {
        List<Address> all = Stream.concat(own.stream(), members.stream()).toList();
        Optional<Address> far =
                all.stream().filter(address -> !address.isLoopback()).findFirst();
        if (far.isPresent() && keys.isEmpty()) {
            throw new InputException(far.get().host() + " is not a loopback address, so the grid needs mutual TLS."
                    + " Make keys with \"tacit keys DIR\", copy DIR to each machine, and add --cluster-keys DIR.");
        }
        if (far.isPresent() && all.stream().anyMatch(Address::isLoopback)) {
            throw new InputException(
                    "A grid cannot mix loopback with " + far.get().host()
                            + ". Name every machine, a worker's own in --listen, by the address at which the others reach it.");
        }
        return new GridNetwork(members, keys.map(GridKeys::load));
    }

    @Override
    public String toString() {
        return members.stream().map(Address::toString).collect(Collectors.joining(", "));
    }
}
