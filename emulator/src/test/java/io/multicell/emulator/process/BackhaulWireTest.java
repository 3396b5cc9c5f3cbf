package io.multicell.emulator.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.client.Endpoint;
import io.multicell.backhaul.grpc.client.GrpcTransport;
import io.multicell.backhaul.grpc.client.Timeouts;
import io.multicell.backhaul.grpc.server.NodeServer;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.cli.Invocation;
import io.multicell.engine.release.Version;
import io.multicell.engine.run.NodeFactory;
import io.multicell.proto.wire.BackhaulMessage;
import io.multicell.proto.wire.BackhaulMessage.BodyCase;
import io.multicell.proto.wire.Parcel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What crosses the backhaul's sockets, as seen by a relay in front of each node. */
@Timeout(60)
@Tag("slow")
class BackhaulWireTest {
    private static final String SMALL = "--set network.cells=2 --set drops=2 --set frames=3 --set frame.symbols=4 ";
    private static final Credentials CREDENTIALS = new Credentials(Version.current(), null);
    /** Four users' channels of 88 bits each. */
    private static final int CSI_BYTES = 44;

    private final Map<NodeId, NodeServer> servers = new TreeMap<>();
    private final Map<NodeId, Relay> relays = new TreeMap<>();

    @TempDir
    private Path folder;

    @BeforeEach
    void start() throws IOException {
        for (NodeId id : Topology.Kind.STAR.of(2).nodes()) {
            servers.put(
                    id,
                    new NodeServer(
                            id,
                            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                            CREDENTIALS,
                            NodeFactory::create,
                            2));
            relays.put(id, new Relay(servers.get(id).port()));
        }
    }

    @AfterEach
    void stop() throws IOException {
        servers.values().forEach(NodeServer::close);
        for (Relay relay : relays.values()) {
            relay.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"star, 4", "mesh, 2"})
    void socketBytesEqualWhatTheRelaysSaw(String topology, int links) throws Exception {
        Invocation run = run("--details --threads 1 --schemes full-ci-prob,stat-ci,comp --set topology=" + topology);
        JsonNode schemes = Runs.measured(folder).get("schemes");

        List<Map<String, Long>> seen = List.of(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
        for (Map.Entry<NodeId, Relay> relay : relays.entrySet()) {
            for (Relay.Capture capture : relay.getValue().captures) {
                long bytes = capture.bytes();
                Parcel first = capture.parcels().get(0);
                // One thread opens the sessions in order, from 1, and a scheme has two drops.
                seen.get((first.getSession() - 1) / 2)
                        .merge(
                                NodeId.ofNumber(first.getEnvelope().getSource()) + ">" + relay.getKey(),
                                bytes,
                                Long::sum);
            }
        }
        for (int scheme = 0; scheme < seen.size(); scheme++) {
            Map<String, Long> counted = new TreeMap<>();
            schemes.get(scheme)
                    .get("socket_bytes")
                    .properties()
                    .forEach(link -> counted.put(link.getKey(), link.getValue().asLong()));
            assertThat(counted).hasSize(links).isEqualTo(seen.get(scheme));
            assertThat(run.out())
                    .contains(" "
                            + counted.values().stream()
                                    .mapToLong(Long::longValue)
                                    .sum() + "\n");
        }
    }

    /** The sizes leave no room for symbols in another field. Full-ci and comp show that the capture would find them. */
    @ParameterizedTest
    @CsvSource({
        "partial-ci-prob, star, 0, 8",
        "partial-ci-det, mesh, 0, ",
        "cbf-prob, star, 0, 26",
        "cbf-det, mesh, 0, ",
        "full-ci-prob, star, 2, 52",
        "comp, mesh, 2, "
    })
    void onlySchemesThatShareSymbolsSendThem(String scheme, String topology, int symbolBytes, Integer decisionBytes)
            throws Exception {
        List<BackhaulMessage> messages = capture(scheme, topology);
        assertThat(messages)
                .filteredOn(BackhaulMessage::hasReport)
                .hasSize(12)
                .map(
                        message -> message.getReport().getCsi().size(),
                        message -> message.getReport().getSymbols().size())
                .containsOnly(tuple(CSI_BYTES, symbolBytes));
        assertThat(messages)
                .filteredOn(BackhaulMessage::hasDecision)
                .hasSize(decisionBytes == null ? 0 : 12)
                .allMatch(message -> message.getDecision().getPayload().size() == decisionBytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"star", "mesh"})
    void statCiSendsNoInstantaneousCsi(String topology) throws Exception {
        List<BackhaulMessage> messages = capture("stat-ci --set statistics.period=10ms", topology);
        assertThat(messages)
                .map(BackhaulMessage::getBodyCase)
                .isSubsetOf(BodyCase.STATISTICS, BodyCase.STANDING_CAPS, BodyCase.ACKNOWLEDGEMENT);
        // The channel fades from frame to frame, yet each of two cells says the same throughout each of two drops.
        List<ByteString> statistics = messages.stream()
                .filter(BackhaulMessage::hasStatistics)
                .map(message -> message.getStatistics().getPayload())
                .toList();
        assertThat(statistics).hasSizeGreaterThanOrEqualTo(12);
        assertThat(Set.copyOf(statistics)).hasSize(4);
    }

    @Test
    void aBackhaulThatStopsBetweenLivingNodesIsAnOutage() throws Exception {
        Map<NodeId, Endpoint> endpoints = new TreeMap<>();
        servers.forEach((id, server) -> endpoints.put(
                id,
                new Endpoint(
                        new Address("127.0.0.1", server.port()),
                        new Address("127.0.0.1", relays.get(id).port()))));
        NodeId victim = NodeId.station(1);
        Relay relay = relays.get(victim);
        Duration ample = Duration.ofSeconds(30);
        try (Transport transport =
                new GrpcTransport(endpoints, CREDENTIALS, new Timeouts(ample, Duration.ofSeconds(1), ample))) {
            Outage.assertSurvived(
                    transport, folder, "star", victim, () -> relay.swallowing = true, () -> relay.swallowing = false);
        }
    }

    private List<BackhaulMessage> capture(String scheme, String topology) throws Exception {
        run("--schemes " + scheme + " --set topology=" + topology);
        List<BackhaulMessage> messages = new ArrayList<>();
        for (Relay relay : relays.values()) {
            for (Relay.Capture capture : relay.captures) {
                assertThat(capture.bytes()).isPositive();
                for (Parcel parcel : capture.parcels()) {
                    BackhaulMessage message =
                            BackhaulMessage.parseFrom(parcel.getEnvelope().getMessage());
                    assertThat(List.of(parcel, parcel.getEnvelope(), message, message.getReport()))
                            .allMatch(part -> part.getUnknownFields().asMap().isEmpty());
                    messages.add(message);
                }
            }
        }
        return messages;
    }

    private Invocation run(String options) {
        Map<NodeId, Integer> direct = new TreeMap<>();
        Map<NodeId, Integer> relayed = new TreeMap<>();
        servers.forEach((id, server) -> direct.put(id, server.port()));
        relays.forEach((id, relay) -> relayed.put(id, relay.port()));
        return Runs.run(
                folder,
                SMALL + options + " --nodes " + Runs.addresses(direct) + " --backhaul " + Runs.addresses(relayed));
    }
}
