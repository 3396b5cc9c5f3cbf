package io.multicell.controller;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.controller.exchange.CellSet;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.LocalMeasurement;
import io.multicell.controller.exchange.Sharing;
import io.multicell.phy.Symbols;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.ComplexVector;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Observation;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.solver.AgentAdapter;
import io.multicell.schemes.solver.WatchedOptions;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * How long a scheme's exchanges take at worst on the base links, and so its lead, deadlines and warm-up. Sizes are
 * measured on specimen messages from the real encoders, with each user's largest modulation.
 *
 * @param settings with the lead, the latencies and the repeat interval filled in
 * @param warmUpNs from the first statistics to the first frame's report, or the frames that agents play before the first
 */
public record ProtocolTiming(NodeSettings settings, long warmUpNs) {
    private static final int ACKNOWLEDGEMENT_BYTES =
            OutboundMessage.acknowledgement(0).bytes().length;
    private static final int HEARTBEAT_BYTES =
            OutboundMessage.heartbeat(0, true).bytes().length;

    /** The longest that a base station's messages take to one coordinator. */
    private record Uplink(long reportNs, long statisticsNs) {
        static Uplink of(ClusterProtocol setup, BaseLinks links, LinkId id, int reportBytes, int statisticsBytes) {
            LinkConditions link = links.of(id);
            long ownNs = link.serialisationNs(reportBytes);
            long bothNs = ownNs + link.serialisationNs(statisticsBytes);
            // A base station acknowledges only standing caps and, if it coordinates, statistics.
            long aheadNs =
                    setup.topology().coordinates(id.from()) || reportBytes == 0 ? acknowledgementsNs(links, id) : 0;
            // Statistics follow a report onto the link, so only what outlasts the frame delays the next report.
            return new Uplink(
                    aheadNs
                            + Math.max(0, bothNs - setup.settings().getFrameNs())
                            + ownNs
                            + link.worstFlightNs(reportBytes),
                    aheadNs + bothNs + link.worstFlightNs(reportBytes + statisticsBytes));
        }
    }

    /** @param leadNs null for the least that is never late */
    public static ProtocolTiming of(NodeSettings untimed, Scheme scheme, BaseLinks links, @Nullable Long leadNs) {
        ClusterProtocol setup = new ClusterProtocol(untimed, scheme);
        Optional<AgentAdapter> agents = setup.agents();
        if (agents.isPresent()) {
            AgentTiming timing = new AgentTiming(setup, agents.get());
            int exchanges = timing.exchanges();
            NodeSettings.Builder timed = untimed.toBuilder()
                    .setAgents(true)
                    .setAgentExchanges(exchanges)
                    .setAgentSymbols(!agents.get().isLinear());
            if (exchanges > 0) {
                timed.setLeadNs(leadNs != null ? leadNs : timing.leadNs(links));
            }
            if (setup.hasHeartbeats()) {
                addAnswerLatencies(
                        timed,
                        setup.topology(),
                        down -> heartbeatNs(setup, links, down) + links.of(down).worstFlightNs(HEARTBEAT_BYTES));
            }
            return new ProtocolTiming(timed.build(), timing.warmUpNs(links));
        }
        if (!setup.shares(Sharing.STATISTICS)) {
            return new ProtocolTiming(untimed, 0);
        }
        Topology topology = setup.topology();
        long frameNs = untimed.getFrameNs();
        List<LinkStatistics> blank = setup.statisticsCodec().read(BitReader.zeros());
        int statisticsBytes = statisticsBytes(setup, blank);

        long reportNs = 0;
        long standbyReportNs = 0;
        long statisticsNs = 0;
        long reportJitterNs = 0;
        for (NodeId station : topology.stations()) {
            int reportBytes = reportBytes(setup, topology.cell(station), blank);
            for (NodeId coordinator : topology.neighbours(station)) {
                LinkConditions link = links.of(new LinkId(station, coordinator));
                Uplink up = Uplink.of(setup, links, new LinkId(station, coordinator), reportBytes, statisticsBytes);
                if (coordinator.isStandby()) {
                    standbyReportNs = Math.max(standbyReportNs, up.reportNs());
                } else {
                    reportNs = Math.max(reportNs, up.reportNs());
                }
                statisticsNs = Math.max(statisticsNs, up.statisticsNs());
                reportJitterNs = Math.max(reportJitterNs, link.jitterNs());
            }
        }

        NodeSettings.Builder timed = untimed.toBuilder().setStatisticsLatencyNs(statisticsNs);
        long jitterNs = reportJitterNs;
        addAnswerLatencies(timed, topology, down -> answerNs(setup, down, links, jitterNs));
        long answerNs = Collections.max(timed.getAnswerLatencyNsList());
        long bothWaysNs = reportNs + answerNs;
        for (long standbyAnswerNs : timed.getStandbyAnswerLatencyNsList()) {
            bothWaysNs = Math.max(bothWaysNs, standbyReportNs + standbyAnswerNs);
            answerNs = Math.max(answerNs, standbyAnswerNs);
        }
        if (setup.shares(Sharing.CSI)) {
            timed.setLeadNs(leadNs != null ? leadNs : bothWaysNs + untimed.getComputeNs());
        }
        // Whole frames keep repeated statistics just behind a report too.
        long roundTripNs = statisticsNs + (topology.hasController() ? answerNs : statisticsNs);
        timed.setRepeatNs(wholeFrames(Math.max(frameNs, roundTripNs), frameNs));
        long planNs = setup.shares(Sharing.CSI) ? 0 : untimed.getComputeNs();
        return new ProtocolTiming(
                timed.build(), wholeFrames(roundTripNs + planNs, frameNs) + setup.historyFrames() * frameNs);
    }

    private static void addAnswerLatencies(
            NodeSettings.Builder timed, Topology topology, ToLongFunction<LinkId> latencyNs) {
        for (int cell = 0; cell < timed.getCells(); cell++) {
            NodeId station = topology.station(cell);
            timed.addAnswerLatencyNs(latencyNs.applyAsLong(new LinkId(topology.coordinator(cell), station)));
            topology.standby(cell)
                    .ifPresent(standby ->
                            timed.addStandbyAnswerLatencyNs(latencyNs.applyAsLong(new LinkId(standby, station))));
        }
    }

    /** The rate of one link's heartbeats, in bits a second. */
    public static double heartbeatBps(long periodNs) {
        return 8e9 * HEARTBEAT_BYTES / periodNs;
    }

    /**
     * By link: the bytes of a frame's report, of its decision for all cells, or of one exchange between agents. Empty if the
     * scheme has none of these.
     */
    public static Map<LinkId, Integer> frameBytes(ClusterProtocol setup) {
        Map<LinkId, Integer> bytes = new HashMap<>();
        if (!setup.shares(Sharing.CSI)) {
            return setup.agents()
                    .map(agents -> new AgentTiming(setup, agents).exchangeBytes())
                    .orElse(bytes);
        }
        Topology topology = setup.topology();
        List<LinkStatistics> blank = setup.statisticsCodec().read(BitReader.zeros());
        for (NodeId station : topology.stations()) {
            int reportBytes = reportBytes(setup, topology.cell(station), blank);
            for (NodeId coordinator : topology.neighbours(station)) {
                bytes.put(new LinkId(station, coordinator), reportBytes);
                if (!coordinator.isStation()) {
                    bytes.put(new LinkId(coordinator, station), decisionBytes(setup, topology.cell(station)));
                }
            }
        }
        return bytes;
    }

    /** By link: the bytes of what may join those in any frame, such as statistics, heartbeats and standing caps. */
    public static Map<LinkId, Integer> occasionalBytes(ClusterProtocol setup) {
        Map<LinkId, Integer> bytes = new HashMap<>();
        Topology topology = setup.topology();
        if (setup.hasHeartbeats()) {
            long periodNs = setup.settings().getHeartbeatNs();
            int heartbeats = (int) (wholeFrames(setup.settings().getFrameNs(), periodNs) / periodNs);
            topology.links().stream()
                    .filter(link -> !link.from().isStation())
                    .forEach(link -> bytes.put(link, heartbeats * HEARTBEAT_BYTES));
        }
        if (setup.agents().isPresent() || !setup.shares(Sharing.STATISTICS)) {
            return bytes;
        }
        int statisticsBytes = statisticsBytes(setup, setup.statisticsCodec().read(BitReader.zeros()));
        for (LinkId link : topology.links()) {
            int capsBytes = link.from().isStation() || setup.shares(Sharing.CSI)
                    ? 0
                    : decisionBytes(setup, topology.cell(link.to()));
            // A duplicate is acknowledged too.
            bytes.merge(
                    link,
                    (link.from().isStation() ? statisticsBytes : capsBytes) + 2 * ACKNOWLEDGEMENT_BYTES,
                    Integer::sum);
        }
        return bytes;
    }

    /** By link: the longest that a frame's report, decision or exchanges take on it, under settings that {@link #of} has timed. */
    public static Map<LinkId, Long> frameLatenciesNs(ClusterProtocol setup, BaseLinks links) {
        Optional<AgentAdapter> agents = setup.agents();
        if (agents.isPresent()) {
            return new AgentTiming(setup, agents.get()).latenciesNs(links);
        }
        int statisticsBytes = statisticsBytes(setup, setup.statisticsCodec().read(BitReader.zeros()));
        Map<LinkId, Long> latencies = new HashMap<>();
        frameBytes(setup)
                .forEach((link, bytes) -> latencies.put(
                        link,
                        !link.from().isStation()
                                ? setup.answerLatenciesNs(link.from())
                                        .get(setup.topology().cell(link.to()))
                                : Uplink.of(setup, links, link, bytes, statisticsBytes)
                                        .reportNs()));
        return latencies;
    }

    /** Rounds a time that is not negative up. */
    public static long wholeFrames(long ns, long frameNs) {
        return (ns + frameNs - 1) / frameNs * frameNs;
    }

    private static int reportBytes(ClusterProtocol setup, int cell, List<LinkStatistics> blank) {
        if (!setup.shares(Sharing.CSI)) {
            return 0;
        }
        List<Symbols> largest = Arrays.stream(setup.usersOf(CellSet.only(cell)))
                .mapToObj(user -> new Symbols(setup.modulation(user), new int[0]))
                .toList();
        int symbols = largest.size()
                * setup.subbands().subcarriers()
                * setup.settings().getSymbolsPerFrame();
        Observation nothing = Observation.newBuilder()
                .addAllEstimates(Collections.nCopies(
                        setup.subbands().count() * blank.size(), ComplexVector.getDefaultInstance()))
                .setSymbols(ByteString.copyFrom(new byte[symbols]))
                .setModulations(setup.modulationNames(largest))
                .build();
        return LocalMeasurement.report(LocalMeasurement.of(setup, cell, blank, nothing))
                .bytes()
                .length;
    }

    private static int statisticsBytes(ClusterProtocol setup, List<LinkStatistics> blank) {
        OutboundMessage statistics =
                OutboundMessage.statistics(0, setup.statisticsCodec().write(blank));
        return (setup.namesCoordinatorInStatistics() ? statistics.followingOther(true) : statistics).bytes().length;
    }

    private static int decisionBytes(ClusterProtocol setup, int cell) {
        return CellDecision.specimen(setup, cell).encode(setup).bytes().length;
    }

    private static long answerNs(ClusterProtocol setup, LinkId down, BaseLinks links, long reportJitterNs) {
        if (down.from().equals(down.to())) {
            // A base station that decides for itself waits for no answer.
            return 0;
        }
        LinkConditions link = links.of(down);
        int bytes = decisionBytes(setup, setup.topology().cell(down.to()));
        long ownNs = link.serialisationNs(bytes);
        // Jitter of about a frame or more lets later frames' answers get into the queue first.
        long overtakers = reportJitterNs == 0
                ? 0
                : (reportJitterNs + ownNs) / setup.settings().getFrameNs();
        return acknowledgementsNs(links, down)
                + heartbeatNs(setup, links, down)
                + (1 + overtakers) * ownNs
                + link.worstFlightNs(bytes);
    }

    /** What a heartbeat takes of a link, since one may be ahead in the queue. */
    static long heartbeatNs(ClusterProtocol setup, BaseLinks links, LinkId down) {
        return setup.hasHeartbeats() ? links.of(down).serialisationNs(HEARTBEAT_BYTES) : 0;
    }

    /** Acknowledgements go out whenever statistics come in, so one may be ahead in the queue, or two for a duplicate. */
    private static long acknowledgementsNs(BaseLinks links, LinkId link) {
        return (links.of(link.reversed()).duplicate() > 0 ? 2 : 1)
                * links.of(link).serialisationNs(ACKNOWLEDGEMENT_BYTES);
    }

    /** The options that a plug-in reads to size its exchanges. No node reports those, since only the emulator asks for the sizes. */
    public static List<String> optionsRead(ClusterProtocol setup) {
        return setup.agents()
                .filter(agents -> setup.options() instanceof WatchedOptions)
                .map(agents -> new AgentTiming(setup, agents).optionsRead())
                .orElse(List.of());
    }
}
