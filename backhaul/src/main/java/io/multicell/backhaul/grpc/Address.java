package io.multicell.backhaul.grpc;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;

/** Where a node listens. An IPv6 host is in brackets. */
public record Address(String host, int port) {
    private static final int MAX_PORT = 65_535;

    /** The inverse of {@link #toString}. */
    public static Optional<Address> parse(String text) {
        try {
            URI uri = new URI("//" + text);
            boolean plain = uri.getHost() != null && uri.getUserInfo() == null && text.equals(uri.getRawAuthority());
            return plain && uri.getPort() >= 0 && uri.getPort() <= MAX_PORT
                    ? Optional.of(new Address(uri.getHost(), uri.getPort()))
                    : Optional.empty();
        } catch (URISyntaxException malformed) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
