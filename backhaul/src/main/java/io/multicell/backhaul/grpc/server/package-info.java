/** Internal. A node's end of the gRPC transport. Start at {@code NodeServer}. */
@NullMarked
package io.multicell.backhaul.grpc.server;

import org.jspecify.annotations.NullMarked;
