package io.multicell.backhaul.grpc;

import io.grpc.Metadata;
import io.grpc.Status;
import io.multicell.backhaul.link.NodeId;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a caller must show. */
public final class Credentials {
    public static final Metadata.Key<String> AUTHORIZATION = key("authorization");
    public static final Metadata.Key<String> VERSION = key("multicell-version");
    public static final Metadata.Key<String> NODE = key("multicell-node");
    /** Where that node stands, if anywhere. Only the emulator sends it. */
    public static final Metadata.Key<String> SITE = key("multicell-site");

    public static final Metadata.Key<String> RUN = key("multicell-run");
    /** What a node with TLS tells a caller without. */
    static final String NEEDS_TLS = "it needs TLS and a certificate; give --tls-cert, --tls-key and --tls-ca";

    /** Those that programs written against an earlier release send, and which must keep working. */
    private static final Set<String> RELEASED_VERSIONS = Set.of("0.1.0");

    private final String version;
    private final @Nullable Tls tls;
    private final @Nullable String authorization;

    /** Without TLS. */
    public Credentials(String version, @Nullable String token) {
        this(version, token, null);
    }

    /** @param token printable ASCII; null for none */
    public Credentials(String version, @Nullable String token, @Nullable Tls tls) {
        this.tls = tls;
        this.version = version;
        authorization = token == null ? null : "Bearer " + token;
    }

    public String version() {
        return version;
    }

    public boolean hasToken() {
        return authorization != null;
    }

    public Optional<Tls> tls() {
        return Optional.ofNullable(tls);
    }

    /** Why a call failed, if TLS or the lack of it was the cause. */
    public Optional<String> tlsRefusal(Status status) {
        if (tls == null) {
            return Optional.of(NEEDS_TLS).filter(String.valueOf(status.getDescription())::contains);
        }
        return tls.explain(status.getCause());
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

    /** A node refuses a newer caller, since it could lack a correction and give other numbers without a sign. */
    public boolean admitsVersion(Metadata headers) {
        String shown = Objects.requireNonNullElse(headers.get(VERSION), "");
        return shown.equals(version) || RELEASED_VERSIONS.contains(shown);
    }

    private static Metadata.Key<String> key(String name) {
        return Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER);
    }
}
