/** Internal. The transport for nodes in processes of their own: {@code GrpcCluster} is the emulator's end, and
 * {@code NodeServer} a node's. At each end one thread, the {@code Sockets} loop, owns all state that is not marked
 * otherwise. It never solves, so a busy node still answers pings. */
@NullMarked
package io.multicell.backhaul.grpc;

import org.jspecify.annotations.NullMarked;
