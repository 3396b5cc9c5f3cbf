package io.multicell.backhaul.grpc;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Actors;

/** What a node's process keeps from one run to the next. */
record Premises(NodeId id, Credentials credentials, Sockets sockets, Actors actors, Refusals refusals) {}
