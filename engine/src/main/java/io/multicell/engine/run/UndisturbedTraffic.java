package io.multicell.engine.run;

import io.multicell.backhaul.clock.VirtualClock;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkChange;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.LinkSelector;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.controller.Cluster;
import io.multicell.controller.ProtocolTiming;
import io.multicell.engine.air.Air;
import io.multicell.engine.air.Reception;
import io.multicell.engine.coding.FeedbackTiming;
import io.multicell.engine.coding.UndisturbedBits;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.phy.Modulation;
import io.multicell.phy.Symbols;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Keys;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeError;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What an episode would have sent with every node running and every message in time. A node that hears nothing answers
 * nothing, so what was really sent understates what a link must carry.
 */
final class UndisturbedTraffic {
    private static final Logger LOG = LoggerFactory.getLogger(UndisturbedTraffic.class);

    /** Of a longer episode, so many frames are played again and stand for the rest, so that a live run ends promptly. */
    private static final int MOST_REPLAYED_FRAMES = 1000;

    private final Scenario scenario;
    private final Scheme scheme;
    private final int drop;
    private final Air air;
    private final FeedbackTiming feedback;
    private final UndisturbedBits symbolBits;
    /** The clusters that met a fault or missed a message, in the order in which they did. */
    private final Set<ClusterRun> disturbed = new LinkedHashSet<>();

    private final Set<ClusterRun> faulted = new HashSet<>();

    /** @param scenario with this drop's serving cells and targets */
    UndisturbedTraffic(Scenario scenario, Scheme scheme, int drop, Air air, FeedbackTiming feedback) {
        this.scenario = scenario;
        this.scheme = scheme;
        this.drop = drop;
        this.air = air;
        symbolBits = new UndisturbedBits(feedback, scenario.network().users());
        this.feedback = feedback;
    }

    /** Takes the frame that a cluster has just played. */
    void add(ClusterRun cluster, ClusterRun.ClusterFrame frame) {
        if (!frame.outages().isEmpty()
                || cluster.faults().faults().stream().anyMatch(fault -> fault.atNs() <= cluster.playedNs())) {
            faulted.add(cluster);
        }
        if (faulted.contains(cluster) || missesMessages(frame.traffic())) {
            disturbed.add(cluster);
        }
    }

    /**
     * Takes the frame that the users have just received, which may be unscored.
     *
     * @param stations by subband, then by base station
     */
    void addSymbols(int frame, List<List<Station>> stations, List<Reception> users) {
        if (!scenario.radio().adaptsMcs()) {
            return;
        }
        Set<Integer> upset = new HashSet<>();
        for (List<Integer> cells : scenario.get(Keys.CLUSTERS).cells()) {
            if (!stations.stream()
                    .flatMap(subband -> cells.stream().map(subband::get))
                    .allMatch(station -> station.mode() == Mode.DECISION && station.decisionCells() == cells.size())) {
                upset.addAll(cells);
            }
        }
        List<Integer> serving = scenario.network().serving();
        symbolBits.add(frame, users, user -> !upset.contains(serving.get(user)));
    }

    /** Message bytes over so many frames, by link. It has none for a cluster that nothing disturbed. */
    Map<LinkId, Long> bytes(int frames) {
        Map<LinkId, Long> bytes = new HashMap<>();
        if (disturbed.stream().noneMatch(cluster -> cluster.setup().settings().getAgents())) {
            disturbed.forEach(cluster -> bytes.putAll(reportsAndDecisions(cluster, frames)));
            return bytes;
        }
        if (scenario.registry().all().stream().noneMatch(known -> known.name().equals(scheme.name()))) {
            // Only the caller's transport can make this scheme's nodes.
            return bytes;
        }
        // Only playing tells what agents send. They get nodes of their own, since the run's may be down.
        try (Transport transport = new EmbeddedTransport(NodeFactory.of(scenario.registry(), 1), 1)) {
            for (ClusterRun run : disturbed) {
                if (!faulted.contains(run)
                        || replay(transport, run.cluster(), run.faults().base(), frames, bytes)) {
                    replay(transport, run.cluster(), reliableLinks(run.cluster()), frames, bytes);
                }
            }
        } catch (SchemeError mistake) {
            // A mistake in frames that are not scored must not cost the run its results.
            LOG.warn(
                    "The load of {} may be too low, since it fails on sound links: {}",
                    scheme.name(),
                    mistake.getMessage());
        }
        return bytes;
    }

    /** Under link adaptation, a message lies between its sizes for QPSK and for 256-QAM as its users' bits do. */
    private Map<LinkId, Long> reportsAndDecisions(ClusterRun run, int frames) {
        Map<LinkId, Long> bytes = new HashMap<>();
        Map<LinkId, Integer> largest = ProtocolTiming.frameBytes(run.setup());
        Symbols qpsk = new Symbols(Modulation.ofBits(2), new int[0]);
        Map<LinkId, Integer> smallest =
                scenario.radio().adaptsMcs() ? ProtocolTiming.frameBytes(run.setupFor(user -> qpsk)) : largest;
        smallest.forEach((link, least) -> {
            if (link.touchesStandby() && !run.setup().settings().getHotStandby()) {
                bytes.put(link, 0L);
                return;
            }
            // A report carries the symbols of its cell's users, and a decision those of the other cells'.
            boolean report = link.from().isStation();
            int cell = (report ? link.from() : link.to()).index();
            double bits = run.cluster().users().stream()
                    .filter(user -> (scenario.network().serving().get(user) == cell) == report)
                    .mapToDouble(symbolBits::mean)
                    .average()
                    .orElse(0);
            double growth = (largest.getOrDefault(link, least) - least) * (bits - 2) / (UndisturbedBits.MOST - 2);
            bytes.put(link, (long) least * frames + (long) (growth * frames));
        });
        return bytes;
    }

    /** Plays without faults, raises each link's bytes to what it was sent, and returns whether messages were missed. */
    private boolean replay(Transport transport, Cluster cluster, BaseLinks links, int frames, Map<LinkId, Long> bytes) {
        int played = Math.min(frames, MOST_REPLAYED_FRAMES);
        Traffic traffic = new Traffic();
        ClockFactory clocks =
                (settings, same, faults, observer) -> new VirtualClock(transport, settings, drop, faults, observer);
        try (ClusterRun run = new ClusterRun(
                scenario,
                cluster,
                scheme,
                drop,
                air,
                air::symbols,
                feedback,
                new FaultSchedule(links, List.of()),
                clocks)) {
            run.endAfter(played);
            ClusterGroup alone = ClusterGroup.alone(run);
            while (run.hasNext()) {
                alone.next().values().forEach(frame -> traffic.add(frame.traffic()));
            }
        }
        cluster.topology()
                .links()
                .forEach(link -> bytes.merge(link, traffic.frameBytes(link) * frames / played, Math::max));
        return missesMessages(traffic);
    }

    /** With their delays alone. */
    private BaseLinks reliableLinks(Cluster cluster) {
        return new BaseLinks(
                LinkConditions.IDEAL,
                cluster.topology().links().stream()
                        .map(link -> new BaseLinks.LinkOverride(
                                new LinkSelector.Between(link, false), LinkChange.delay(flightNs(link))))
                        .toList());
    }

    private long flightNs(LinkId link) {
        BaseLinks links = scenario.links();
        return links.of(link).worstFlightNs(0)
                + links.route(link).all().stream()
                        .mapToLong(side -> links.of(side).worstFlightNs(0))
                        .sum();
    }

    /** A report that is still in flight at the end has missed its frame. */
    private static boolean missesMessages(Traffic traffic) {
        return traffic.messages(tally -> tally.dropped() + tally.count(Fate.FATE_LATE)) > 0
                || traffic.of(Kind.KIND_CSI).inFlight() > 0;
    }
}
