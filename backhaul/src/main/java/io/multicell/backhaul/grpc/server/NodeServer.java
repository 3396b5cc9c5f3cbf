package io.multicell.backhaul.grpc.server;

import io.grpc.Server;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.grpc.stub.ServerCalls;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.NetworkLoop;
import io.multicell.backhaul.grpc.NodeGroup;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Node;
import io.multicell.backhaul.node.NodeActorSystem;
import io.multicell.proto.wire.BackhaulGrpc;
import io.multicell.proto.wire.HarnessGrpc;
import io.multicell.proto.wire.Order;
import io.multicell.proto.wire.Parcel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.LongSupplier;

/** Nodes behind one port, with gRPC's health and reflection services. Each serves one emulator after another. */
public final class NodeServer implements AutoCloseable {
    private final NetworkLoop loop = new NetworkLoop();
    private final HealthStatusManager health = new HealthStatusManager();
    private final NodeActorSystem actors;
    private final Server server;

    /** @param threads how many sessions may solve at once */
    public NodeServer(NodeId id, InetSocketAddress address, Credentials credentials, Node.Factory factory, int threads)
            throws IOException {
        this(List.of(NodeGroup.of(id)), address, credentials, factory, threads, System::nanoTime);
    }

    /** @param clock the process's own, in nanoseconds from any origin */
    public NodeServer(
            List<NodeGroup> groups,
            InetSocketAddress address,
            Credentials credentials,
            Node.Factory factory,
            int threads,
            LongSupplier clock)
            throws IOException {
        actors = new NodeActorSystem(factory, threads);
        String name = NodeGroup.join(groups);
        RefusalCounter refusals = new RefusalCounter(name, null);
        ServedNodes nodes = new ServedNodes(
                groups,
                id -> new NodeService(new NodeContext(
                        id, credentials, loop, actors, new RefusalCounter(id.toString(), refusals), clock)));
        AdmissionInterceptor admission = new AdmissionInterceptor(name, nodes, credentials, refusals);
        server = loop.serve(address, credentials, refusals::add)
                .addService(LenientMarshaller.service(
                        HarnessGrpc.getServiceDescriptor(),
                        HarnessGrpc.getAttachMethod(),
                        Order.getDefaultInstance(),
                        ServerCalls.asyncBidiStreamingCall(
                                notices -> AdmissionInterceptor.NODE.get().attach(notices))))
                .addService(LenientMarshaller.service(
                        BackhaulGrpc.getServiceDescriptor(),
                        BackhaulGrpc.getCarryMethod(),
                        Parcel.getDefaultInstance(),
                        ServerCalls.asyncClientStreamingCall(
                                answer -> AdmissionInterceptor.NODE.get().carry(answer))))
                .addService(health.getHealthService())
                .addService(ProtoReflectionServiceV1.newInstance())
                .intercept(admission)
                .addStreamTracerFactory(admission)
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

    /** An emulator that is attached hears of it at once, and counts the nodes as lost. */
    @Override
    public void close() {
        health.enterTerminalState();
        server.shutdownNow();
        loop.close();
        actors.close();
    }
}
