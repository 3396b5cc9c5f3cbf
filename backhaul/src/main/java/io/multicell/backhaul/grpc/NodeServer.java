package io.multicell.backhaul.grpc;

import io.grpc.Server;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.grpc.stub.ServerCalls;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Actors;
import io.multicell.backhaul.node.Node;
import io.multicell.proto.wire.BackhaulGrpc;
import io.multicell.proto.wire.HarnessGrpc;
import io.multicell.proto.wire.Order;
import io.multicell.proto.wire.Parcel;
import java.io.IOException;
import java.net.InetSocketAddress;

/** One node behind a port, with gRPC's health and reflection services. It serves one emulator after another. */
public final class NodeServer implements AutoCloseable {
    private final Sockets sockets = new Sockets();
    private final HealthStatusManager health = new HealthStatusManager();
    private final Actors actors;
    private final Server server;

    /** @param threads how many sessions may solve at once */
    public NodeServer(NodeId id, InetSocketAddress address, Credentials credentials, Node.Factory factory, int threads)
            throws IOException {
        actors = new Actors(factory, threads);
        Refusals refusals = new Refusals(id);
        Guard guard = new Guard(id, credentials, refusals);
        Doorway doorway = new Doorway(new Premises(id, credentials, sockets, actors, refusals));
        server = sockets.serve(address)
                .addService(Lenient.service(
                        HarnessGrpc.getServiceDescriptor(),
                        HarnessGrpc.getAttachMethod(),
                        Order.getDefaultInstance(),
                        ServerCalls.asyncBidiStreamingCall(doorway::attach)))
                .addService(Lenient.service(
                        BackhaulGrpc.getServiceDescriptor(),
                        BackhaulGrpc.getCarryMethod(),
                        Parcel.getDefaultInstance(),
                        ServerCalls.asyncClientStreamingCall(doorway::carry)))
                .addService(health.getHealthService())
                .addService(ProtoReflectionServiceV1.newInstance())
                .intercept(guard)
                .addStreamTracerFactory(guard)
                .build();
        server.getServices()
                .forEach(service -> health.setStatus(
                        service.getServiceDescriptor().getName(),
                        io.grpc.health.v1.HealthCheckResponse.ServingStatus.SERVING));
        try {
            server.start();
        } catch (IOException taken) {
            close();
            throw taken;
        }
    }

    public int port() {
        return server.getPort();
    }

    /** An emulator that is attached hears of it at once, and counts the node as lost. */
    @Override
    public void close() {
        health.enterTerminalState();
        server.shutdownNow();
        sockets.close();
        actors.close();
    }
}
