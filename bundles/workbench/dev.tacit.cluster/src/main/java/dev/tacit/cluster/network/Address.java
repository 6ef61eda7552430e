package dev.tacit.cluster.network;

import dev.tacit.api.InputException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A host and a port as the user wrote them. Nothing is looked up until {@link #resolve}. */
public record Address(String host, int port) {
    static final int DEFAULT_PORT = 47500;
    public static final String DEFAULT = "127.0.0.1:" + DEFAULT_PORT;

    private static final Pattern FORM = Pattern.compile("(?:\\[([0-9a-fA-F:]+)]|([\\w.-]+))(?::(\\d{1,5}))?");
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)localhost|::1|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}");

    /** {@code absent} is the port where the text has none. */
    public static Address parse(String option, String text, int absent) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new InputException(
                    option + ": \"" + text + "\" is no address. Write HOST or HOST:PORT, as in " + DEFAULT + ".");
        }
        String host = form.group(1) != null ? form.group(1) : form.group(2);
        if (host.matches("[0.:]+")) {
            throw new InputException(option + ": " + host + " stands for every interface. Name one address.");
        }
        return new Address(host, form.group(3) == null ? absent : checkPort(option, Integer.parseInt(form.group(3))));
    }

    public static List<Address> parseAll(String option, String text) {
        return Stream.of(text.strip().split("\\s*,\\s*", -1))
                .map(one -> parse(option, one, DEFAULT_PORT))
                .toList();
    }

    public static int checkPort(String option, int port) {
        if (port < 1024 || port > 65_535) {
            throw new InputException(option + ": the port is " + port + ". Make it from 1024 to 65535.");
        }
        return port;
    }

    /** By its spelling alone, so that no name server has a say in what needs keys. */
    boolean isLoopback() {
        return LOOPBACK.matcher(host).matches();
    }

    public InetSocketAddress resolve() {
        try {
            return new InetSocketAddress(
                    InetAddress.getByName(host.equalsIgnoreCase("localhost") ? "127.0.0.1" : host), port);
        } catch (UnknownHostException e) {
            throw new InputException("There is no host \"" + host + "\". Check the name, or give its IP address.", e);
        }
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
