package io.multicell.bsnode;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.node.Node;
import io.multicell.controller.Controller;
import io.multicell.controller.ProtocolTiming;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.WireVectors;
import io.multicell.proto.wire.LinkMoments;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Observation;
import io.multicell.scheme.Scheme;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cells of two antennas and one user, on a channel that never moves: a gain of 1 from a base station's first antenna to
 * its own user, and of 0.1 from its second to the others. Links take 2 ms, and frames 10 ms.
 */
record FixedNetwork(Scheme scheme, int cells, Topology.Kind topology, Standby standby) {
    static final long MS = 1_000_000;
    static final long FRAME_NS = 10 * MS;
    static final BaseLinks LINKS =
            new BaseLinks(new LinkConditions(2 * MS, 0, 0, LinkConditions.UNLIMITED, 1000, 0, 0), List.of());

    enum Standby {
        NONE,
        WARM,
        HOT
    }

    FixedNetwork(Scheme scheme, int cells, Topology.Kind topology) {
        this(scheme, cells, topology, Standby.NONE);
    }

    ProtocolTiming timing() {
        NodeSettings.Builder untimed = NodeSettings.newBuilder()
                .setScheme(scheme.name())
                .setMesh(topology == Topology.Kind.MESH)
                .setStandby(standby != Standby.NONE)
                .setHotStandby(standby == Standby.HOT)
                .setHeartbeatNs(FRAME_NS)
                .setCells(cells)
                .setAntennas(2)
                .setDelta(0.99)
                .setPskOrder(4)
                .setNoiseW(1e-3)
                .setMaxPowerW(1)
                .setCsiCodec("SCALAR")
                .setCsiBits(12)
                .setDecisionBits(12)
                .setCorrelation(1)
                .setSymbolsPerFrame(1)
                .setFrameNs(FRAME_NS)
                .setStatisticsPeriodNs(1000 * MS);
        IntStream.range(0, cells)
                .forEach(cell -> untimed.addServing(cell).addSinrDb(10).addEta(0.8));
        return ProtocolTiming.of(untimed.build(), scheme, LINKS, null);
    }

    Node node(NodeId id, NodeSettings settings) {
        return !id.isStation()
                ? new Controller(id, settings, scheme, SubbandWorkers.NONE)
                : new BaseStation(id, settings, scheme, SubbandWorkers.NONE);
    }

    List<LinkMoments> statistics(NodeId station) {
        return channels(station)
                .map(h -> new LinkStatistics(h, 1e-4, 1e-3, new double[] {1, 0}, new double[] {1, 0}).toWire())
                .toList();
    }

    /** The user's one symbol is the frame's number, modulo 4. */
    Observation observation(NodeId station, int frame) {
        return Observation.newBuilder()
                .setFrame(frame)
                .addAllEstimates(channels(station).map(WireVectors::toWire).toList())
                .setSymbols(ByteString.copyFrom(new byte[] {(byte) (frame % 4)}))
                .build();
    }

    private Stream<double[]> channels(NodeId station) {
        return IntStream.range(0, cells)
                .mapToObj(user -> user == station.number() ? new double[] {1, 0, 0, 0} : new double[] {0, 0, 0.1, 0});
    }
}
