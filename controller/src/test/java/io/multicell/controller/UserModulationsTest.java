package io.multicell.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Effects;
import io.multicell.controller.exchange.CellReport;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.LocalMeasurement;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.phy.Symbols;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.codec.WireVectors;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Observation;
import io.multicell.proto.wire.Report;
import io.multicell.schemes.builtin.BuiltInSchemes;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Two cells of two users, whose symbols may carry up to 8, 8, 8 and 4 bits. A frame has four periods. */
class UserModulationsTest {
    private static final List<LinkStatistics> LINKS = Collections.nCopies(
            4, new LinkStatistics(new double[4], 1, 0.01, new double[] {1, 0}, new double[] {1, 0}));
    private static final byte[] INDICES = {0, 1, 2, 3, 15, 9, 4, 7};

    private final ClusterProtocol setup = new ClusterProtocol(
            NodeSettings.newBuilder()
                    .setCells(2)
                    .setAntennas(2)
                    .addAllServing(List.of(0, 0, 1, 1))
                    .addAllSinrDb(Collections.nCopies(4, 0.0))
                    .addAllEta(Collections.nCopies(4, 0.8))
                    .setDelta(0.99)
                    .setPskOrder(4)
                    .addAllMostSymbolBits(List.of(8, 8, 8, 4))
                    .setNoiseW(1e-3)
                    .setMaxPowerW(1)
                    .setCsiCodec("EXACT")
                    .setDecisionBits(12)
                    .setCorrelation(1)
                    .setSymbolsPerFrame(4)
                    .setFrameNs(1000)
                    .addAllAnswerLatencyNs(List.of(0L, 0L))
                    .build(),
            BuiltInSchemes.COMP);

    @Test
    void aReportCarriesEachUsersPeriodsTimesBitsAndIsSizedForTheLargest() {
        assertThat(report(0, 2, 6).shares().get(1).getPayloadBits()).isEqualTo(4 * (2 + 6));
        LinkId up = new LinkId(NodeId.station(1), NodeId.controller());
        assertThat(ProtocolTiming.frameBytes(setup))
                .containsEntry(up, report(1, 8, 4).bytes().length)
                .containsEntry(up, report(1, 2, 4).bytes().length + 3);
    }

    @Test
    void anotherCellGetsTheSymbolsInTheModulationsThatWereReported() {
        Coordinator coordinator = new Coordinator(setup, NodeId.controller(), SubbandWorkers.NONE);
        for (int cell = 0; cell < 2; cell++) {
            OutboundMessage statistics =
                    OutboundMessage.statistics(0, setup.statisticsCodec().write(LINKS));
            coordinator.statistics(0, NodeId.station(cell), statistics.message().getStatistics(), new Effects());
            coordinator.report(
                    0,
                    NodeId.station(cell),
                    report(cell, 2, cell == 0 ? 6 : 4).message().getReport());
        }
        OutboundMessage sent = coordinator.wake(0, new Effects()).get(1).encode(setup);

        CellDecision decision = CellDecision.decode(setup, 1, sent.message().getDecision());

        List<Symbols> symbols =
                List.copyOf(Objects.requireNonNull(decision.answer(0)).payload().forwardedSymbols());
        assertThat(symbols).extracting(row -> row.modulation().name()).containsExactly("4psk", "64qam");
        assertThat(symbols.get(0).indices()).containsExactly(0, 1, 2, 3);
        assertThat(symbols.get(1).indices()).containsExactly(15, 9, 4, 7);
        assertThat(ProtocolTiming.frameBytes(setup))
                .containsEntry(new LinkId(NodeId.controller(), NodeId.station(1)), sent.bytes().length + 4);
    }

    @Test
    void aReportMustNameAModulationThatEachUserMayHave() {
        Report sound = report(1, 2, 4).message().getReport();
        for (byte[] names : new byte[][] {{}, {2}, {2, 4, 2}, {0, 4}, {3, 3}, {2, 6}, {-2, 4}}) {
            Report report =
                    sound.toBuilder().setModulations(ByteString.copyFrom(names)).build();
            assertThatThrownBy(() -> CellReport.ofReport(setup, 1, LINKS, report))
                    .isInstanceOf(MalformedMessage.class)
                    .hasMessageContaining("modulation");
        }
    }

    private OutboundMessage report(int cell, int firstBits, int secondBits) {
        Observation.Builder observation = Observation.newBuilder()
                .setSymbols(ByteString.copyFrom(INDICES))
                .setModulations(ByteString.copyFrom(new byte[] {(byte) firstBits, (byte) secondBits}));
        for (int user = 0; user < 4; user++) {
            double[] h = new double[4];
            h[2 * (user % 2)] = user / 2 == cell ? 1 : 0.1;
            observation.addEstimates(WireVectors.toWire(h));
        }
        return LocalMeasurement.report(LocalMeasurement.of(setup, cell, LINKS, observation.build()));
    }
}
