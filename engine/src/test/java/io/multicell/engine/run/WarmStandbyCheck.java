package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.WatchedTransport;
import io.multicell.controller.exchange.CellSet;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import io.multicell.proto.wire.Transmission;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Fails as soon as, under a warm standby, a base station follows a decision that counts on a cell which reported elsewhere. */
final class WarmStandbyCheck implements WatchedTransport.Watcher {
    private record CellAndFrame(int cell, int frame) {}

    private final NodeSettings settings;
    private final Topology graph;
    private final Map<CellAndFrame, Set<NodeId>> reportedTo = new HashMap<>();

    WarmStandbyCheck(NodeSettings settings) {
        this.settings = settings;
        graph = Topology.of(settings);
    }

    @Override
    public void see(NodeId node, Step step, StepResult result) {
        if (!settings.getStandby() || settings.getHotStandby()) {
            return;
        }
        for (Sent sent : result.getSentList()) {
            if (node.isStation() && sent.hasFrame()) {
                reportedTo
                        .computeIfAbsent(new CellAndFrame(graph.cell(node), sent.getFrame()), key -> new HashSet<>())
                        .add(NodeId.ofNumber(sent.getDestination()));
            }
        }
        if (result.getTransmission().hasDecisionFrame()) {
            check(node, result.getTransmission());
        }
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
}
