package io.multicell.backhaul.grpc.client;

import io.multicell.backhaul.grpc.Address;

/** A node's address as the emulator reaches it, and as other nodes do. */
public record Endpoint(Address harness, Address backhaul) {
    public Endpoint(Address both) {
        this(both, both);
    }
}
