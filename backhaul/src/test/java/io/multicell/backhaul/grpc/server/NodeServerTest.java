package io.multicell.backhaul.grpc.server;

import static io.multicell.backhaul.transport.Rounds.BS_0;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.reflection.v1.ServiceResponse;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.StreamObserver;
import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.NetworkLoop;
import io.multicell.backhaul.grpc.Servers;
import io.multicell.backhaul.grpc.StreamReceiver;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.node.NodeActorSystem;
import io.multicell.backhaul.transport.Chatter;
import io.multicell.backhaul.transport.Rounds;
import io.multicell.proto.wire.BackhaulGrpc;
import io.multicell.proto.wire.Carried;
import io.multicell.proto.wire.Claim;
import io.multicell.proto.wire.Envelope;
import io.multicell.proto.wire.HarnessGrpc;
import io.multicell.proto.wire.Notice;
import io.multicell.proto.wire.Order;
import io.multicell.proto.wire.Parcel;
import io.multicell.proto.wire.Ping;
import io.multicell.proto.wire.Start;
import io.multicell.proto.wire.Step;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** One node, with the test in the place of its emulator and its peers. */
@Timeout(60)
class NodeServerTest {
    private static final String RUN = "run";
    private static final int SESSION = 7;
    private static final Duration HOUR = Duration.ofHours(1);

    private final NetworkLoop loop = new NetworkLoop();
    private final List<ManagedChannel> channels = new ArrayList<>();
    private NodeServer server;
    private Address address;

    /** A stream whose requests are raw bytes, so that they can be malformed. */
    private final class Call<A> {
        final BlockingQueue<A> answers = new LinkedBlockingQueue<>();
        final CompletableFuture<Status> ended = new CompletableFuture<>();
        final StreamObserver<byte[]> requests;

        Call(MethodDescriptor<?, A> method, Credentials credentials, String run) {
            MethodDescriptor.Marshaller<byte[]> raw = new MethodDescriptor.Marshaller<>() {
                @Override
                public InputStream stream(byte[] bytes) {
                    return new ByteArrayInputStream(bytes);
                }

                @Override
                public byte[] parse(InputStream stream) {
                    throw new UnsupportedOperationException();
                }
            };
            requests = ClientCalls.asyncBidiStreamingCall(
                    channel(credentials, run)
                            .newCall(
                                    method.toBuilder(raw, method.getResponseMarshaller())
                                            .build(),
                                    CallOptions.DEFAULT),
                    new StreamReceiver<>(answers::add, ended::complete));
        }

        void send(Message.Builder request) {
            requests.onNext(request.build().toByteArray());
        }

        A ask(Message.Builder request) throws InterruptedException {
            send(request);
            return answers.take();
        }
    }

    @BeforeEach
    void start() throws IOException {
        server = new NodeServer(
                BS_0, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), Servers.CREDENTIALS, Chatter::new, 1);
        address = new Address("127.0.0.1", server.port());
    }

    @AfterEach
    void stop() {
        channels.forEach(ManagedChannel::shutdownNow);
        server.close();
        loop.close();
    }

    @Test
    void offersHealthAndReflection() throws InterruptedException {
        for (String service : List.of("", HarnessGrpc.SERVICE_NAME, BackhaulGrpc.SERVICE_NAME)) {
            assertThat(HealthGrpc.newBlockingStub(channel(Servers.CREDENTIALS, RUN))
                            .check(HealthCheckRequest.newBuilder()
                                    .setService(service)
                                    .build())
                            .getStatus())
                    .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
        }
        Call<ServerReflectionResponse> reflection = call(ServerReflectionGrpc.getServerReflectionInfoMethod(), RUN);
        assertThat(reflection
                        .ask(ServerReflectionRequest.newBuilder().setListServices(""))
                        .getListServicesResponse()
                        .getServiceList())
                .map(ServiceResponse::getName)
                .contains("multicell.v1.Harness", "multicell.v1.Backhaul", "grpc.health.v1.Health");
    }

    @Test
    void withoutTheTokenNoServiceAnswers() throws Exception {
        Call<Notice> emulator = inSession();
        for (MethodDescriptor<?, ?> method : List.of(
                HarnessGrpc.getAttachMethod(),
                BackhaulGrpc.getCarryMethod(),
                HealthGrpc.getCheckMethod(),
                ServerReflectionGrpc.getServerReflectionInfoMethod())) {
            Call<?> stranger = new Call<>(method, new Credentials("1.0", "guess"), RUN);
            stranger.requests.onCompleted();
            assertThat(stranger.ended.get().getCode()).isEqualTo(Status.Code.UNAUTHENTICATED);
        }
        assertRefusedAndCarriesOn(emulator, 4);
    }

    @Test
    void refusesAnotherVersion() throws Exception {
        Call<Notice> emulator = inSession();
        Call<Carried> peer = new Call<>(BackhaulGrpc.getCarryMethod(), new Credentials("0.9", "secret"), RUN);
        assertThat(peer.ended.get().getCode()).isEqualTo(Status.Code.FAILED_PRECONDITION);
        assertRefusedAndCarriesOn(emulator, 1);
    }

    @Test
    void refusesMalformedMessages() throws Exception {
        Call<Notice> emulator = inSession();
        byte[] garbage = {-1, -1, -1};
        emulator.requests.onNext(garbage);
        Call<Carried> peer = call(BackhaulGrpc.getCarryMethod(), RUN);
        peer.requests.onNext(garbage);
        peer.send(parcel(SESSION, 5).setEnvelope(Envelope.newBuilder().setSource(999)));
        assertRefusedAndCarriesOn(emulator, 3);
    }

    @Test
    void refusesAnOversizedMessage() throws Exception {
        Call<Notice> emulator = inSession();
        Call<Carried> peer = call(BackhaulGrpc.getCarryMethod(), RUN);
        peer.requests.onNext(new byte[NetworkLoop.MAX_MESSAGE_BYTES + 1]);
        assertThat(peer.ended.get().isOk()).isFalse();
        assertRefusedAndCarriesOn(emulator, 1);
    }

    @Test
    void refusesStaleMessages() throws Exception {
        Call<Notice> emulator = inSession();
        call(BackhaulGrpc.getCarryMethod(), "an earlier run").send(parcel(SESSION, 5));
        Call<Carried> peer = call(BackhaulGrpc.getCarryMethod(), RUN);
        peer.send(parcel(SESSION - 1, 5));
        peer.send(parcel(SESSION, 4));
        assertThat(emulator.ask(start(5)).getFailure()).isEqualTo("it refused a step out of turn");
        assertRefusedAndCarriesOn(emulator, 4);
    }

    @Test
    @Tag("slow")
    void boundsItsSessions() throws Exception {
        Call<Notice> emulator = inSession();
        for (int more = 1; more < Lease.MAX_SESSIONS; more++) {
            assertThat(emulator.ask(open(SESSION + more)).hasOpened()).isTrue();
        }
        assertThat(emulator.ask(open(1)).getFailure()).contains("past the limit of 1024");
        assertRefusedAndCarriesOn(emulator, 1);
    }

    @Test
    void boundsWhatItHolds() {
        List<Notice> notices = new ArrayList<>();
        try (NodeActorSystem actors = new NodeActorSystem(Chatter::new, 1)) {
            NodeContext context = new NodeContext(
                    BS_0, Servers.CREDENTIALS, loop, actors, new RefusalCounter("bs-0", null), System::nanoTime);
            HostedSession session = new HostedSession(
                    context,
                    SESSION,
                    Rounds.star("a").build(),
                    new PeerConnections(context, RUN, Map.of()),
                    notices::add);
            Envelope large = parcel(SESSION, 5).getEnvelope().toBuilder()
                    .setMessage(ByteString.copyFrom(new byte[1 << 20]))
                    .build();
            for (int count = 0; count < 256; count++) {
                session.hold(large);
            }
        }
        assertThat(notices.subList(0, 255)).allMatch(Notice::hasHeld);
        assertThat(notices.get(255).getFailure()).contains("256 MiB");
    }

    @Test
    void aSilentEmulatorYieldsAfterItsLease() throws Exception {
        Call<Notice> silent = call(HarnessGrpc.getAttachMethod(), RUN);
        silent.ask(claim(1, Duration.ofNanos(1)));
        assertThat(call(HarnessGrpc.getAttachMethod(), "next")
                        .ask(claim(1, HOUR))
                        .hasStatus())
                .isTrue();
        assertThat(silent.ended.get().getCode()).isEqualTo(Status.Code.ABORTED);
    }

    @Test
    void aLaterClaimOfTheSameRunWipesItsSessionsAndAnEarlierOneIsRefused() throws Exception {
        Call<Notice> first = inSession();
        Call<Notice> third = call(HarnessGrpc.getAttachMethod(), RUN);
        third.ask(claim(3, HOUR));
        assertThat(first.ended.get().getCode()).isEqualTo(Status.Code.ABORTED);
        Call<Notice> second = call(HarnessGrpc.getAttachMethod(), RUN);
        second.send(claim(2, HOUR));
        assertThat(second.ended.get().getCode()).isEqualTo(Status.Code.FAILED_PRECONDITION);
        assertThat(third.ask(start(6)).hasFailure()).isTrue();
    }

    /** A harness stream with one session, which is in round 5. */
    private Call<Notice> inSession() throws InterruptedException {
        Call<Notice> emulator = call(HarnessGrpc.getAttachMethod(), RUN);
        emulator.ask(claim(1, HOUR));
        emulator.ask(open(SESSION));
        assertThat(emulator.ask(start(5)).hasResult()).isTrue();
        return emulator;
    }

    private void assertRefusedAndCarriesOn(Call<Notice> emulator, int expected) throws InterruptedException {
        long refused = 0;
        while (refused < expected) {
            Notice notice = emulator.ask(Order.newBuilder().setPing(Ping.getDefaultInstance()));
            assertThat(notice.hasStatus()).as("%s", notice).isTrue();
            refused += notice.getStatus().getRefused();
        }
        assertThat(refused).isEqualTo(expected);
        call(BackhaulGrpc.getCarryMethod(), RUN).send(parcel(SESSION, 5));
        assertThat(emulator.answers.take().hasHeld()).isTrue();
        assertThat(emulator.ask(start(6)).hasResult()).isTrue();
    }

    private Order.Builder claim(int attempt, Duration lease) {
        Claim.Builder claim = Claim.newBuilder().setAttempt(attempt).setLeaseNs(lease.toNanos());
        Topology.Kind.STAR.of(Rounds.CELLS).nodes().forEach(node -> claim.putPeers(node.number(), address.toString()));
        return Order.newBuilder().setClaim(claim);
    }

    private static Order.Builder open(int session) {
        return Order.newBuilder().setSession(session).setOpen(Rounds.star("a"));
    }

    private static Order.Builder start(long round) {
        return Order.newBuilder()
                .setSession(SESSION)
                .setStep(Step.newBuilder().setRound(round).setStart(Start.getDefaultInstance()));
    }

    private static Parcel.Builder parcel(int session, long round) {
        return Parcel.newBuilder()
                .setSession(session)
                .setEnvelope(Envelope.newBuilder()
                        .setSource(NodeId.controller().number())
                        .setSequence(round << 24));
    }

    private <A> Call<A> call(MethodDescriptor<?, A> method, String run) {
        return new Call<>(method, Servers.CREDENTIALS, run);
    }

    private ManagedChannel channel(Credentials credentials, String run) {
        ManagedChannel channel = loop.connect(address, credentials, credentials.headers(run, BS_0), bytes -> {});
        channels.add(channel);
        return channel;
    }
}
