package io.multicell.scenario;

import io.multicell.backhaul.clock.Allowance;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.controller.ProtocolTiming;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.scheme.Scheme;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A scheme's lead and deadlines on the wall clock, where sockets and solves take real time on top of the scenario's. */
final class WallTiming {
    private WallTiming() {}

    static ProtocolTiming of(
            NodeSettings untimed, Scheme scheme, Scenario scenario, BaseLinks links, Allowance allowance) {
        BaseLinks slowed = links.slowedBy(allowance.socketNs());
        NodeSettings solving = untimed.toBuilder()
                .setComputeNs(untimed.getComputeNs() + allowance.solveNs())
                .build();
        ProtocolTiming timing = ProtocolTiming.of(solving, scheme, slowed, scenario.leadNs());
        NodeSettings least = ProtocolTiming.of(solving, scheme, slowed, null).settings();
        NodeSettings base = ProtocolTiming.of(untimed, scheme, links, null).settings();

        // Nodes time their own solves, so that allowance moves from the computing time to the answers' deadlines.
        NodeSettings.Builder settings = timing.settings().toBuilder().setComputeNs(untimed.getComputeNs());
        if (least.getAgents()) {
            // Agents have no deadlines. Their latencies are those of heartbeats.
            return new ProtocolTiming(settings.build(), timing.warmUpNs());
        }
        for (boolean standby : List.of(false, true)) {
            for (int cell = 0; cell < answersNs(least, standby).size(); cell++) {
                // Under too short a lead, a report keeps its margin, but no more than half of the time that it
                // usually leaves.
                long leftNs = settings.getLeadNs()
                        - untimed.getComputeNs()
                        - reportNs(least, slowed, cell, standby)
                        + allowance.marginNs();
                long spareNs = Math.max(leftNs - allowance.marginNs(), leftNs / 2);
                long cautiousNs = answersNs(least, standby).get(cell) + allowance.solveNs();
                long answerNs = Math.max(answersNs(base, standby).get(cell), Math.min(cautiousNs, spareNs));
                if (standby) {
                    settings.setStandbyAnswerLatencyNs(cell, answerNs);
                } else {
                    settings.setAnswerLatencyNs(cell, answerNs);
                }
            }
        }
        return new ProtocolTiming(settings.build(), timing.warmUpNs());
    }

    /** By cell: from the standby, or else from its usual coordinator. */
    private static List<Long> answersNs(NodeSettings settings, boolean standby) {
        return standby ? settings.getStandbyAnswerLatencyNsList() : settings.getAnswerLatencyNsList();
    }

    /** The slowest report's time, less what this cell's links are quicker by. */
    private static long reportNs(NodeSettings least, BaseLinks links, int cell, boolean standby) {
        long slowestNs = least.getLeadNs() - least.getComputeNs() - Collections.max(answersNs(least, standby));
        long longestFlightNs = IntStream.range(0, least.getCells())
                .mapToLong(any -> flightNs(least, links, any, standby))
                .max()
                .orElseThrow();
        return slowestNs - longestFlightNs + flightNs(least, links, cell, standby);
    }

    private static long flightNs(NodeSettings settings, BaseLinks links, int cell, boolean standby) {
        Topology topology = Topology.of(settings);
        NodeId station = topology.station(cell);
        return topology.neighbours(station).stream()
                .filter(to -> to.isStandby() == standby)
                .mapToLong(to -> links.of(new LinkId(station, to)).worstFlightNs(0))
                .max()
                .orElse(0);
    }
}
