package io.multicell.backhaul.clock;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Tally;
import io.multicell.backhaul.node.Effects;
import io.multicell.backhaul.node.Node;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.BackhaulMessage;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Measure;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Observation;
import io.multicell.proto.wire.Transmission;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;

/** What every clock must do. Links take 30 ms and frames 20 ms, so that real time could keep to them too. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(60)
abstract class ClockContract {
    static final long MS = 1_000_000;
    static final NodeId BS_0 = NodeId.station(0);
    static final NodeId BS_1 = NodeId.station(1);
    static final NodeSettings MESH = NodeSettings.newBuilder()
            .setScheme("greeter")
            .setCells(2)
            .setMesh(true)
            .build();

    private static final long FRAME_NS = 20 * MS;
    private static final BaseLinks LINKS =
            new BaseLinks(new LinkConditions(30 * MS, 0, 0, LinkConditions.UNLIMITED, 1000, 0, 0), List.of());

    private final Transport transport = new EmbeddedTransport((id, settings) -> new Greeter(id), 2);

    abstract Clock create(Transport transport, NodeSettings settings, FaultSchedule faults);

    @AfterAll
    void close() {
        transport.close();
    }

    @Test
    void timeRisesToTheLimitAndNeverPassesIt() {
        try (Clock clock = create(transport, MESH, faults())) {
            assertThat(reach(clock, -5 * MS)).last().isEqualTo(new Clock.Instant(-5 * MS, Set.of(BS_0, BS_1)));
            greet(clock);
            List<Clock.Instant> instants = reach(clock, 3 * FRAME_NS);
            assertThat(instants).map(Clock.Instant::nowNs).isSorted().endsWith(3 * FRAME_NS);
            assertThat(instants).allMatch(instant -> instant.started().isEmpty());
        }
    }

    @Test
    void aMessageTakesItsLinksDelayAndIsMetered() {
        try (Clock clock = create(transport, MESH, faults())) {
            reach(clock, 0);
            greet(clock);
            assertThat(events(clock, 0)).isEqualTo(Map.of(BS_0, 0L, BS_1, 0L));
            assertThat(clock.closeFrame(false).messages(Tally::sent)).isOne();
            assertThat(events(clock, 1)).containsEntry(BS_1, 0L);
            assertThat(clock.closeFrame(false).messages(tally -> tally.count(Fate.FATE_DELIVERED)))
                    .isZero();
            assertThat(events(clock, 2)).containsEntry(BS_1, 1L);
            assertThat(clock.closeFrame(true).messages(tally -> tally.count(Fate.FATE_DELIVERED)))
                    .isOne();
        }
    }

    @Test
    void aTimerFiresOnceAndNotEarly() {
        try (Clock clock = create(transport, MESH, faults())) {
            reach(clock, 0);
            greet(clock);
            assertThat(IntStream.of(2, 3, 4)
                            .mapToObj(frame -> events(clock, frame).get(BS_0)))
                    .containsExactly(0L, 1L, 1L);
        }
    }

    @Test
    void whatIsOnItsWayAtTheEndCountsAsInFlight() {
        try (Clock clock = create(transport, MESH, faults())) {
            reach(clock, 0);
            greet(clock);
            assertThat(clock.closeFrame(true).messages(Tally::inFlight)).isOne();
        }
    }

    @Test
    void aCrashedNodeIsAbsentAndTimeStopsForItsRestart() {
        try (Clock clock = create(transport, MESH, faults())) {
            reach(clock, 0);
            greet(clock);
            clock.setFaults(faults(new Fault(10 * MS, 15 * MS, new Fault.Crash(BS_1, null), null, null)));
            assertThat(events(clock, 1)).containsOnlyKeys(BS_0);
            assertThat(clock.isRunning(BS_1)).isFalse();

            assertThat(reach(clock, 2 * FRAME_NS)).containsOnlyOnce(new Clock.Instant(25 * MS, Set.of(BS_1)));
            assertThat(clock.isRunning(BS_1)).isTrue();
            assertThat(events(clock, 3)).as("the crash lost the greeting").containsEntry(BS_1, 0L);
            assertThat(clock.outages()).as("a planned crash is no outage").isEmpty();
        }
    }

    private static FaultSchedule faults(Fault... faults) {
        return new FaultSchedule(LINKS, List.of(faults));
    }

    private static List<Clock.Instant> reach(Clock clock, long limitNs) {
        List<Clock.Instant> instants = new ArrayList<>();
        do {
            instants.add(clock.advance(limitNs, limitNs % FRAME_NS == 0));
            clock.settle();
        } while (instants.get(instants.size() - 1).nowNs() < limitNs);
        return instants;
    }

    private static void greet(Clock clock) {
        clock.measure(List.of(BS_0), node -> Measure.getDefaultInstance());
        clock.settle();
    }

    /** How many messages and timers each running node has had by a frame's start. */
    private static Map<NodeId, Long> events(Clock clock, int frame) {
        reach(clock, frame * FRAME_NS);
        Map<NodeId, Long> events = new TreeMap<>();
        clock.transmit(node -> Observation.getDefaultInstance())
                .forEach((node, sent) -> events.put(node, sent.getIntendedCells()));
        return events;
    }

    /** On a measurement it greets the other node, and sets a timer of 50 ms. It transmits its count of events. */
    private static final class Greeter implements Node {
        private final NodeId other;
        private long wakeNs = NEVER;
        private long events;

        Greeter(NodeId id) {
            other = NodeId.station(1 - id.number());
        }

        @Override
        public void measure(long nowNs, Measure measure, Effects effects) {
            effects.send(other, OutboundMessage.hello());
            wakeNs = nowNs + 50 * MS;
        }

        @Override
        public boolean receive(long nowNs, NodeId from, BackhaulMessage message, Effects effects) {
            events++;
            return true;
        }

        @Override
        public long wakeNs() {
            return wakeNs;
        }

        @Override
        public void wake(long nowNs, Effects effects) {
            events++;
            wakeNs = NEVER;
        }

        @Override
        public void restart(long nowNs, Effects effects) {}

        @Override
        public Transmission transmit(long nowNs, Observation observation, Effects effects) {
            return Transmission.newBuilder().setIntendedCells(events).build();
        }
    }
}
