package io.multicell.bsnode;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.node.Effects;
import io.multicell.backhaul.node.Node;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.Measure;
import io.multicell.proto.wire.Transmission;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.builtin.BuiltInSchemes;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One base station of two, fed by hand: which decisions it follows, and which messages it refuses. Times are in ms. */
class BaseStationTest {
    private static final NodeId BS_0 = NodeId.station(0);
    private static final int BOTH_CELLS = 0b11;

    private FixedNetwork network;
    private Node station;

    @Test
    void decisionsWaitForTheirFramesAndLastOneFrame() {
        start(BuiltInSchemes.FULL_CI_PROB, Topology.Kind.STAR);
        assertThat(receive(0, decision(0, BOTH_CELLS))).isEqualTo("takes it");
        assertThat(receive(8, decision(1, 0b01))).isEqualTo("takes it");
        assertThat(transmit(1)).isEqualTo("follows a decision for its own cell");
        assertThat(transmit(2)).isEqualTo("falls back");
    }

    @Test
    void aDecisionAfterItsFramesStartIsLate() {
        start(BuiltInSchemes.FULL_CI_PROB, Topology.Kind.STAR);
        assertThat(receive(1, decision(0, BOTH_CELLS))).isEqualTo("finds it late");
    }

    @Test
    void standingCapsAreAcknowledgedAndLastThreeStatisticsPeriods() {
        start(BuiltInSchemes.STAT_CI, Topology.Kind.STAR);
        assertThat(receive(2, caps(0))).isEqualTo("takes it; sends ACKNOWLEDGEMENT");
        assertThat(transmit(299)).isEqualTo("follows a decision for both cells");
        assertThat(transmit(300)).isEqualTo("falls back");
        assertThat(receive(3001, caps(0))).isEqualTo("finds it late; sends ACKNOWLEDGEMENT");
    }

    @Test
    void aHelloBringsTheStatistics() {
        start(BuiltInSchemes.COMP, Topology.Kind.STAR);
        assertThat(receive(0, OutboundMessage.hello())).isEqualTo("takes it; sends STATISTICS");
    }

    static Stream<Object[]> malformed() {
        return Stream.of(
                new Object[] {decision(0, 0b10), "the decision is for other cells"},
                new Object[] {decision(0, 0b111), "the decision is for other cells"},
                new Object[] {decision(1, BOTH_CELLS), "the answer is to a report not yet made"},
                new Object[] {OutboundMessage.decision(0, BOTH_CELLS, 0, bytes(6, 0)), "the payload is too short"},
                new Object[] {
                    OutboundMessage.decision(
                            0, BOTH_CELLS, 0, ByteString.copyFrom(new byte[2]), ByteString.EMPTY, bytes(7, 0)),
                    "the decision is for other subbands"
                },
                new Object[] {OutboundMessage.decision(0, BOTH_CELLS, 0, bytes(8, 0)), "the payload is too long"},
                new Object[] {caps(0), "this base station takes no STANDING_CAPS"},
                new Object[] {OutboundMessage.report(0, bytes(14, 0), bytes(1, 0)), "this base station takes no REPORT"
                });
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("malformed")
    void aMalformedMessageIsRefusedAndNeverFollowed(OutboundMessage message, String cause) {
        start(BuiltInSchemes.FULL_CI_PROB, Topology.Kind.STAR);
        assertThat(receive(0, message)).isEqualTo("refuses: " + cause);
        assertThat(List.of(transmit(0), transmit(1))).containsOnly("falls back");
    }

    @Test
    void underStandingCapsItRefusesDecisionsAndCapsFromTheFuture() {
        start(BuiltInSchemes.STAT_CI, Topology.Kind.STAR);
        assertThat(receive(0, decision(0, BOTH_CELLS))).isEqualTo("refuses: this base station takes no DECISION");
        assertThat(receive(0, caps(1))).isEqualTo("refuses: the answer is to a report not yet made");
        assertThat(transmit(1)).isEqualTo("falls back");
    }

    @Test
    void inAMeshItRefusesAnotherNodesDecision() {
        start(BuiltInSchemes.FULL_CI_PROB, Topology.Kind.MESH);
        assertThat(receive(0, decision(0, BOTH_CELLS)))
                .isEqualTo("refuses: a base station in a mesh takes no DECISION");
    }

    @Test
    void withoutBackhaulItRefusesEverything() {
        start(BuiltInSchemes.UNCOORDINATED, Topology.Kind.STAR);
        assertThat(receive(0, OutboundMessage.hello())).isEqualTo("refuses: this scheme uses no backhaul");
    }

    private void start(Scheme scheme, Topology.Kind topology) {
        network = new FixedNetwork(scheme, 2, topology);
        station = network.node(BS_0, network.timing().settings());
        station.measure(
                -2 * FixedNetwork.FRAME_NS,
                Measure.newBuilder().addAllStatistics(network.statistics(BS_0)).build(),
                new Effects());
    }

    private String receive(int atMs, OutboundMessage message) {
        NodeId from = network.topology().of(2).neighbours(BS_0).get(0);
        Effects effects = new Effects();
        String verdict;
        try {
            verdict = station.receive(atMs * FixedNetwork.MS, from, message.message(), effects)
                    ? "takes it"
                    : "finds it late";
        } catch (MalformedMessage refused) {
            verdict = "refuses: " + refused.getMessage();
        }
        return verdict
                + effects.sends().stream()
                        .map(send -> "; sends " + send.message().message().getBodyCase())
                        .collect(Collectors.joining());
    }

    private String transmit(int frame) {
        Transmission sent =
                station.transmit(frame * FixedNetwork.FRAME_NS, network.observation(BS_0, frame), new Effects());
        return sent.getFallback()
                ? "falls back"
                : "follows a decision for " + (sent.getDecisionCells() == BOTH_CELLS ? "both cells" : "its own cell");
    }

    /** One vector: a scale of 8 bits, and four numbers of 12. */
    private static OutboundMessage decision(int frame, int cells) {
        return OutboundMessage.decision(frame, cells, 0, bytes(7, 0));
    }

    /** Two caps of 16 bits, each near the noise amplitude. */
    private static OutboundMessage caps(int issuedMs) {
        return OutboundMessage.standingCaps(issuedMs * FixedNetwork.MS, BOTH_CELLS, 0, bytes(4, 0x66));
    }

    private static BitWriter bytes(int count, int value) {
        BitWriter out = new BitWriter();
        IntStream.range(0, count).forEach(index -> out.write(value, Byte.SIZE));
        return out;
    }
}
