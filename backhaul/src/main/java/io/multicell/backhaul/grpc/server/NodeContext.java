package io.multicell.backhaul.grpc.server;

import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.NetworkLoop;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.NodeActorSystem;

/** What a node's process keeps from one run to the next. */
record NodeContext(
        NodeId id, Credentials credentials, NetworkLoop loop, NodeActorSystem actors, RefusalCounter refusals) {}
