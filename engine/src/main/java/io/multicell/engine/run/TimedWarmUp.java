package io.multicell.engine.run;

import io.multicell.backhaul.clock.Allowance;
import io.multicell.backhaul.clock.VirtualClock;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.backhaul.transport.TimedSession;
import io.multicell.backhaul.transport.TimedSession.Crossing;
import io.multicell.backhaul.transport.Transport;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Times a scheme's messages and solves before a wall-clock run. It plays short, unscored episodes on ideal links, in which
 * every round waits for its messages. That also opens the connections and lets Java compile the nodes' code.
 */
final class TimedWarmUp implements Transport {
    private static final int FRAMES = 5;
    private static final int MOST_EPISODES = 16;
    private static final long ENOUGH_NS = 2_000_000_000L;
    /** The first episode is mostly start-up, so it is not enough that it took long. These are for each cluster. */
    private static final int LEAST_ROUNDS_WITH_MESSAGES = 12;

    private static final long MARGIN_NS = 1_000_000;
    private static final FaultSchedule IDEAL =
            new FaultSchedule(new BaseLinks(LinkConditions.IDEAL, List.of()), List.of());

    private final Transport transport;
    private final SortedMap<LinkId, List<Long>> socketsNs = new TreeMap<>();
    private final List<Long> solvesNs = new ArrayList<>();
    private int roundsWithMessages;

    private TimedWarmUp(Transport transport) {
        this.transport = transport;
    }

    static Allowance of(Scenario scenario, Scheme scheme, Transport transport) {
        TimedWarmUp warmUp = new TimedWarmUp(transport);
        Scenario brief = scenario.asRun(scenario.drops(), FRAMES, List.of());
        ClockFactory clocks =
                (settings, drop, faults, observer) -> new VirtualClock(warmUp, settings, drop, IDEAL, observer);
        long beganNs = System.nanoTime();
        for (int played = 0;
                played < MOST_EPISODES
                        && (System.nanoTime() - beganNs < ENOUGH_NS
                                || warmUp.roundsWithMessages
                                        < LEAST_ROUNDS_WITH_MESSAGES
                                                * scenario.clusters().size());
                played++) {
            try (Episode episode =
                    new Episode(brief, scheme, played % scenario.drops(), clocks, ClusterWorkers.oneForEachCluster())) {
                while (episode.hasNext()) {
                    episode.next();
                }
            }
        }
        return allowance(warmUp.socketsNs, warmUp.solvesNs);
    }

    /**
     * From the later half of each list. A link gets its median and the largest excess over a median on any link, since
     * it has too few times of its own to show a rare hold-up. A solve gets the longest, and as much again as that is above
     * the median, since other drops pose other problems.
     */
    static Allowance allowance(SortedMap<LinkId, List<Long>> socketsNs, List<Long> solvesNs) {
        long excessNs = socketsNs.values().stream()
                .mapToLong(times -> longest(times) - median(times))
                .max()
                .orElse(0);
        SortedMap<LinkId, Long> mediansNs = new TreeMap<>();
        socketsNs.forEach((link, times) -> mediansNs.put(link, median(times)));
        return new Allowance(
                mediansNs,
                excessNs + MARGIN_NS,
                solvesNs.isEmpty() ? 0 : 2 * longest(solvesNs) - median(solvesNs) + MARGIN_NS);
    }

    @Override
    public Session open(NodeSettings settings, List<NodeId> nodes) {
        TimedSession session =
                transport.openTimed(settings.toBuilder().setTimedWarmUp(true).build(), nodes);
        return new Session() {
            @Override
            public Round exchange(SortedMap<NodeId, Step> steps) {
                Round round = session.exchange(steps);
                note(round, session.drain());
                // A node may have been lost while its messages were on their way.
                Set<NodeId> lost = session.exchange(new TreeMap<>()).lost();
                SortedMap<NodeId, StepResult> results = new TreeMap<>(round.results());
                results.keySet().removeAll(lost);
                return new Round(results, lost);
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

    /** Clusters play side by side, as they will in the run. */
    private synchronized void note(Session.Round round, List<Crossing> crossings) {
        round.results().values().forEach(result -> solvesNs.addAll(result.getSolveNsList()));
        roundsWithMessages += crossings.isEmpty() ? 0 : 1;
        crossings.forEach(crossing -> crossing.tookNs()
                .ifPresent(tookNs -> socketsNs
                        .computeIfAbsent(crossing.link(), link -> new ArrayList<>())
                        .add(tookNs)));
    }

    @Override
    public SocketCounts socketCounts() {
        return transport.socketCounts();
    }

    /** The run goes on to use the nodes. */
    @Override
    public void close() {}

    private static long median(List<Long> timesNs) {
        List<Long> later = sortedLaterHalf(timesNs);
        return later.get(later.size() / 2);
    }

    private static long longest(List<Long> timesNs) {
        return Collections.max(sortedLaterHalf(timesNs));
    }

    private static List<Long> sortedLaterHalf(List<Long> timesNs) {
        return timesNs.stream().skip(timesNs.size() / 2).sorted().toList();
    }
}
