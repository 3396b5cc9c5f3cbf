package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.backhaul.transport.Transport;
import io.multicell.controller.exchange.CellSet;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.Transmission;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/** Fails as soon as, under a warm standby, a base station follows a decision that counts on a cell which reported elsewhere. */
record WarmStandbyCheck(Transport watched) implements Transport {
    private record CellAndFrame(int cell, int frame) {}

    @Override
    public Session open(NodeSettings settings, List<NodeId> nodes) {
        Session session = watched.open(settings, nodes);
        if (!settings.getStandby() || settings.getHotStandby()) {
            return session;
        }
        Topology graph = Topology.of(settings);
        Map<CellAndFrame, Set<NodeId>> reportedTo = new HashMap<>();
        return new Session() {
            @Override
            public Round exchange(SortedMap<NodeId, Step> steps) {
                Round round = session.exchange(steps);
                round.results().forEach((node, result) -> {
                    for (Sent sent : result.getSentList()) {
                        if (node.isStation() && sent.hasFrame()) {
                            reportedTo
                                    .computeIfAbsent(
                                            new CellAndFrame(graph.cell(node), sent.getFrame()), key -> new HashSet<>())
                                    .add(NodeId.ofNumber(sent.getDestination()));
                        }
                    }
                    if (result.getTransmission().hasDecisionFrame()) {
                        check(node, result.getTransmission());
                    }
                });
                return round;
            }

            private void check(NodeId station, Transmission sent) {
                NodeId followed = sent.getByStandby() ? graph.standby(0).orElseThrow() : graph.coordinator(0);
                for (int cell = 0; cell < settings.getCells(); cell++) {
                    if (new CellSet(sent.getDecisionCells()).contains(cell)) {
                        assertThat(reportedTo.get(new CellAndFrame(cell, sent.getDecisionFrame())))
                                .as(
                                        "where cell %d reported frame %d, which %s counts on",
                                        cell, sent.getDecisionFrame(), station)
                                .containsExactly(followed);
                    }
                }
            }

            @Override
            public boolean rejoin(NodeId node) {
                return session.rejoin(node);
            }

            @Override
            public void close() {
                session.close();
            }
        };
    }

    @Override
    public SocketCounts socketCounts() {
        return watched.socketCounts();
    }

    @Override
    public void close() {
        watched.close();
    }
}
