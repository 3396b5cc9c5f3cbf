package io.multicell.backhaul.grpc;

import io.grpc.Metadata;
import io.multicell.backhaul.link.NodeId;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a caller must show. Versions must be equal, since two builds could give different numbers without a sign. */
public final class Credentials {
    public static final Metadata.Key<String> AUTHORIZATION = key("authorization");
    public static final Metadata.Key<String> VERSION = key("multicell-version");
    public static final Metadata.Key<String> NODE = key("multicell-node");
    public static final Metadata.Key<String> RUN = key("multicell-run");

    private final String version;
    private final @Nullable String authorization;

    /** @param token printable ASCII; null for none */
    public Credentials(String version, @Nullable String token) {
        this.version = version;
        authorization = token == null ? null : "Bearer " + token;
    }

    public String version() {
        return version;
    }

    public Metadata headers(String run, NodeId to) {
        Metadata headers = new Metadata();
        if (authorization != null) {
            headers.put(AUTHORIZATION, authorization);
        }
        headers.put(VERSION, version);
        headers.put(NODE, to.toString());
        headers.put(RUN, run);
        return headers;
    }

    public boolean admit(Metadata headers) {
        String shown = Objects.requireNonNullElse(headers.get(AUTHORIZATION), "");
        return authorization == null
                || MessageDigest.isEqual(
                        shown.getBytes(StandardCharsets.UTF_8), authorization.getBytes(StandardCharsets.UTF_8));
    }

    private static Metadata.Key<String> key(String name) {
        return Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER);
    }
}
