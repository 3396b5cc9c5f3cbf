package io.multicell.backhaul.grpc.client;

import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.link.SiteId;
import org.jspecify.annotations.Nullable;

/** A node's address as the emulator reaches it, and as other nodes do, and the site at which it stands, if any. */
public record Endpoint(
        Address harness, Address backhaul, @Nullable SiteId site) {
    public Endpoint(Address harness, Address backhaul) {
        this(harness, backhaul, null);
    }

    public Endpoint(Address both) {
        this(both, both);
    }
}
