/** Internal. What both ends of the gRPC transport share. At each end one thread, the {@code NetworkLoop}, owns all state
 * that is not marked otherwise. It never solves, so a busy node still answers pings. */
@NullMarked
package io.multicell.backhaul.grpc;

import org.jspecify.annotations.NullMarked;
