package io.multicell.backhaul.grpc.server;

import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.NetworkLoop;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.NodeActorSystem;
import java.util.function.LongSupplier;

/**
 * What a node keeps from one run to the next. The nodes of a process share the loop and the actor system.
 *
 * @param clock in nanoseconds from any origin
 */
record NodeContext(
        NodeId id,
        Credentials credentials,
        NetworkLoop loop,
        NodeActorSystem actors,
        RefusalCounter refusals,
        LongSupplier clock) {}
