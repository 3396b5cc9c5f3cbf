package io.multicell.backhaul.grpc.client;

import static io.multicell.backhaul.transport.Rounds.BS_0;
import static io.multicell.backhaul.transport.Rounds.BS_1;
import static io.multicell.backhaul.transport.Rounds.star;
import static io.multicell.proto.wire.Fate.FATE_DELIVERED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.UnknownFieldSet;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.Servers;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.Chatter;
import io.multicell.backhaul.transport.Rounds;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.backhaul.transport.Transport;
import io.multicell.backhaul.transport.TransportFailure;
import io.multicell.proto.wire.LinkState;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.OptionValue;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class GrpcTransportTest {
    private static final Duration LONG = Duration.ofSeconds(20);
    private static final Duration SHORT = Duration.ofMillis(700);
    private static final Timeouts HASTY = new Timeouts(LONG, SHORT, LONG);

    private Servers servers;

    @BeforeEach
    void start() throws IOException {
        servers = new Servers();
    }

    @AfterEach
    void stop() {
        servers.close();
    }

    @Test
    void aNodeMayStartAfterTheEmulator() throws Exception {
        servers.stop(BS_1);
        CompletableFuture<GrpcTransport> connecting = CompletableFuture.supplyAsync(() -> servers.connect(HASTY));
        Thread.sleep(300);
        assertThat(connecting).isNotDone();
        servers.restart(BS_1);
        try (Transport transport = connecting.get()) {
            assertWorks(transport);
        }
    }

    @Test
    void aNodeThatNeverAppearsIsNamedAndTheOthersAreFreed() throws IOException {
        servers.stop(BS_1);
        assertThatThrownBy(() -> servers.connect(new Timeouts(Duration.ofSeconds(2), SHORT, LONG)))
                .isInstanceOf(TransportFailure.class)
                .hasMessageStartingWith("bs-1 at " + servers.address(BS_1) + " did not appear within 2000 ms");
        servers.restart(BS_1);
        try (Transport transport = servers.connect(Servers.PATIENT)) {
            assertWorks(transport);
        }
    }

    @Test
    void aLostNodeIsReportedToEverySessionAndRejoinsAfresh() throws Exception {
        try (Transport transport = servers.connect(HASTY);
                Rounds before = new Rounds(transport, star("a"))) {
            before.start();
            before.talk();
            servers.stop(BS_1);
            Session.Round round = before.wake(before.nodes);
            assertThat(round.lost()).containsExactly(BS_1);
            assertThat(round.results()).containsOnlyKeys(BS_0, NodeId.controller());
            assertThat(before.session.rejoin(BS_1)).isFalse();

            try (Rounds during = new Rounds(transport, star("b"))) {
                assertThat(during.start(List.of(BS_0), false).lost()).containsExactly(BS_1);
            }
            servers.restart(BS_1);
            Servers.eventually(() -> before.session.rejoin(BS_1));
            assertThat(before.start(List.of(BS_1), false).lost()).isEmpty();
            assertThat(before.talk()).hasSize(4).containsOnly(FATE_DELIVERED);
        }
    }

    @Test
    void aNodeThatRestartedUnseenBetweenRoundsIsStillLost() throws Exception {
        try (Transport transport = servers.connect(HASTY);
                Rounds idle = new Rounds(transport, star("a"));
                Rounds watching = new Rounds(transport, star("b"))) {
            idle.start();
            servers.stop(BS_1);
            assertThat(watching.start().lost()).containsExactly(BS_1);
            servers.restart(BS_1);
            Servers.eventually(() -> watching.session.rejoin(BS_1));
            assertThat(idle.wake(idle.nodes).lost()).containsExactly(BS_1);
        }
    }

    @Test
    void socketBytesOutliveTheirNode() {
        try (Transport transport = servers.connect(Servers.PATIENT)) {
            assertWorks(transport);
            SocketCounts before = transport.socketCounts();
            assertThat(before.bytes().get("a"))
                    .containsOnlyKeys(Topology.Kind.STAR.of(Rounds.CELLS).links());
            servers.stop(BS_1);
            assertThat(transport.socketCounts()).isEqualTo(before);
        }
    }

    @Test
    void aNodeThatDoesNotKnowASettingIsRefusedForThatSessionAlone() {
        UnknownFieldSet later = UnknownFieldSet.newBuilder()
                .addField(999, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
                .build();
        NodeSettings whole = star("a").setUnknownFields(later).build();
        NodeSettings inPart = star("a")
                .putOptions(
                        "x", OptionValue.newBuilder().setUnknownFields(later).build())
                .build();
        try (Transport transport = servers.connect(Servers.PATIENT)) {
            assertThatThrownBy(() -> transport.open(whole, List.of(BS_1)))
                    .isInstanceOf(TransportFailure.class)
                    .hasMessageStartingWith("bs-1 is of an earlier release")
                    .hasMessageContaining("(field 999)");
            assertThatThrownBy(() -> transport.open(inPart, List.of(BS_1))).hasMessageContaining("(options)");
            assertWorks(transport);
        }
    }

    @Test
    void aBusyNodeIsNotTakenForDead() {
        try (Transport transport = servers.connect(HASTY);
                Rounds rounds = new Rounds(transport, star(Chatter.SLOW))) {
            rounds.start();
            assertThat(rounds.wake(List.of(BS_0)).results()).containsOnlyKeys(BS_0);
        }
    }

    @Test
    void aStepThatDoesNotEndIsAnError() {
        try (Transport transport = servers.connect(new Timeouts(LONG, Duration.ofSeconds(1), SHORT));
                Rounds rounds = new Rounds(transport, star(Chatter.SLOW))) {
            rounds.start();
            assertThatThrownBy(() -> rounds.wake(List.of(BS_0)))
                    .hasMessage("bs-0 failed under slow: it is alive, but one step took over 700 ms");
        }
    }

    @Test
    void aBackhaulAddressThatNeverWorkedIsAnError() {
        // Another node's port: it answers, but refuses messages meant for bs-1.
        servers.endpoints.put(BS_1, new Endpoint(servers.address(BS_1), servers.address(BS_0)));
        try (Transport transport = servers.connect(HASTY);
                Rounds rounds = new Rounds(transport, star("a"))) {
            rounds.start();
            assertThatThrownBy(() -> rounds.wake(List.of(NodeId.controller())))
                    .isInstanceOf(TransportFailure.class)
                    .hasMessageStartingWith("controller cannot reach bs-1 at " + servers.address(BS_0));
        }
    }

    @Test
    void aSecondEmulatorIsRefusedUntilTheFirstIsDone() {
        try (Transport first = servers.connect(Servers.PATIENT);
                Rounds rounds = new Rounds(first, star("a"))) {
            rounds.start();
            assertThatThrownBy(() -> servers.connect(Servers.PATIENT))
                    .hasMessageEndingWith("refused this run: the node is busy with another run");
            assertThat(rounds.talk()).hasSize(4).containsOnly(FATE_DELIVERED);
            assertThat(first.socketCounts().refused().values()).anyMatch(count -> count > 0);
        }
        try (Transport second = servers.connect(Servers.PATIENT)) {
            assertWorks(second);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1.0, , the token is missing or wrong",
        "1.0, guess, the token is missing or wrong",
        "2.0, secret, 'the node is version 1.0, and the caller is not'"
    })
    void wrongCredentialsAreExplained(String version, String token, String why) {
        assertThatThrownBy(() -> new GrpcTransport(servers.endpoints, new Credentials(version, token), Servers.PATIENT))
                .hasMessageEndingWith("refused this run: " + why);
    }

    @Test
    void aCallerOfAnEarlierReleaseIsServed() {
        try (Transport transport =
                new GrpcTransport(servers.endpoints, new Credentials("0.1.0", "secret"), Servers.PATIENT)) {
            assertWorks(transport);
        }
    }

    @Test
    void aCallerThatMayLeaveALinksRateToTheNodesIsRefused() {
        try (Transport transport = servers.connect(Servers.PATIENT);
                Rounds later = new Rounds(transport, star("a").setPacksVectors(true));
                Rounds first = new Rounds(transport, star("b"))) {
            later.links = LinkState.newBuilder().setRateBps(1_000_000).build();
            first.links = later.links;

            assertThat(later.start().results()).hasSize(3);
            assertThatThrownBy(first::start)
                    .isInstanceOf(TransportFailure.class)
                    .hasMessageContainingAll("limited rate", "upgrade the emulator");
        }
    }

    @Test
    void closingTheClusterIsNoOutage() {
        Transport transport = servers.connect(Servers.PATIENT);
        try (Rounds rounds = new Rounds(transport, star("a"))) {
            transport.close();
            assertThatThrownBy(rounds::start).hasMessage("the cluster was shut down");
        }
    }

    private static void assertWorks(Transport transport) {
        try (Rounds rounds = new Rounds(transport, star("a"))) {
            rounds.start();
            assertThat(rounds.talk()).hasSize(4).containsOnly(FATE_DELIVERED);
        }
    }
}
