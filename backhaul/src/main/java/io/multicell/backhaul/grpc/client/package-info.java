/** Internal. The emulator's end of the gRPC transport. Start at {@code GrpcTransport}. */
@NullMarked
package io.multicell.backhaul.grpc.client;

import org.jspecify.annotations.NullMarked;
