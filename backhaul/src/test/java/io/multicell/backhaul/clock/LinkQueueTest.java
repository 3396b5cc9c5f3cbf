package io.multicell.backhaul.clock;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.Link;
import io.multicell.backhaul.link.LinkChange;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.LinkSelector;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.OpportunityTrace;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.proto.wire.LinkState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A link's sending end and its queue together, as the clock joins them. */
class LinkQueueTest {
    private static final long MS = 1_000_000;
    private static final long DROPPED = Long.MIN_VALUE;
    private static final LinkId UP = new LinkId(NodeId.station(0), NodeId.controller());

    private final List<Long> arrivals = new ArrayList<>();
    private BaseLinks base = new BaseLinks(LinkConditions.IDEAL, List.of());
    private LinkQueues queues = new LinkQueues(new FaultSchedule(base, List.of()));

    @Test
    void arrivalIsQueueingThenSerialisationThenDelay() {
        // At 1 Mbit/s, 250 bytes take 2 ms.
        use(new LinkConditions(5 * MS, 0, 0, 1_000_000, 100_000, 0, 0));
        send(0, 250, 125);
        send(MS, 500);
        send(20 * MS, 250);
        assertThat(arrivals()).containsExactly(7 * MS, 8 * MS, 12 * MS, 27 * MS);
    }

    @Test
    void timesBeforeTheFirstFrameWorkToo() {
        use(limited(3_000_000, 100_000));
        send(-30 * MS, 1);
        assertThat(arrivals()).containsExactly(-30 * MS + 2667);
    }

    @Test
    void aFullQueueDropsTheTailUntilItDrainsAndAnIdleLinkTakesAnySize() {
        use(limited(1_000_000, 500));
        send(0, 250, 250, 1);
        send(2 * MS - 1, 250);
        send(2 * MS, 250);
        send(10 * MS, 1000);
        assertThat(arrivals()).containsExactly(2 * MS, 4 * MS, DROPPED, DROPPED, 6 * MS, 18 * MS);
    }

    @Test
    void aBacklogDrainsAtTheHealedRate() {
        use(limited(1_000_000, 100_000), slow(0, 1000 * MS, 1000));
        send(0, 250);
        // After 1 s, 125 bytes are left: 1 ms at the new rate, and 2 ms for the next message.
        send(1000 * MS, 250);
        assertThat(arrivals()).containsExactly(1001 * MS, 1003 * MS);
    }

    @Test
    void aFaultSlowsWhatIsAlreadyQueued() {
        use(limited(1_000_000, 100_000), slow(MS, 100 * MS, 100_000));
        send(0, 250, 125);
        assertThat(arrivals()).containsExactly(11 * MS, 21 * MS);
    }

    @Test
    void aFaultThatIsClearedLaterActsAsOneThatWasAlwaysSoShort() {
        use(LinkConditions.IDEAL, slow(0, 1_000_000 * MS, 1));
        send(0, 250, 250);
        send(10 * MS);
        queues.setFaults(new FaultSchedule(base, List.of(slow(0, 20 * MS, 1))), 10 * MS);
        assertThat(arrivals()).containsExactly(20 * MS, 20 * MS);
    }

    @Test
    void aTracesRateChangesInTheMiddleOfAMessageAndMayStandStill() {
        long[] rates = {1_000_000, LinkConditions.STALLED, 2_000_000};
        use(traced(
                new RowTrace(
                        RowTrace.NONE.source(), new long[] {0, MS, 5 * MS}, 6 * MS, new long[0], rates, new double[0]),
                600));
        send(0, 250, 250);
        // 375 bytes wait.
        send(2 * MS, 226, 225);
        assertThat(arrivals()).containsExactly(5 * MS + MS / 2, 7 * MS, DROPPED, 11 * MS + 9 * MS / 10);
    }

    @Test
    void messagesShareAnOpportunityOrTakeSeveralAndUnusedBytesAreLost() {
        use(traced(opportunities(2, 2, 5, 10), 100_000));
        send(MS, 1000, 1000);
        send(2 * MS, 1000, 1);
        send(6 * MS, 1501);
        send(15 * MS, 700);
        send(15 * MS, 800, 1);
        assertThat(arrivals()).containsExactly(2 * MS, 2 * MS, 2 * MS, 5 * MS, 12 * MS, 15 * MS, 15 * MS, 20 * MS);
    }

    @Test
    void anOverloadedTraceDeliversExactlyItsCapacity() {
        use(traced(opportunities(1, 1, 4, 7), 20_000));
        for (long ms = 0; ms < 700; ms++) {
            send(ms * MS + 1, 700, 700, 700, 700, 700);
        }
        // 400 opportunities carry 600,000 bytes, which are 857 whole messages.
        assertThat(arrivals().stream().filter(ns -> ns != DROPPED && ns <= 700 * MS))
                .hasSize(857);
        assertThat(arrivals).contains(DROPPED);
    }

    @Test
    void aFaultsRateComesBeforeTheOpportunities() {
        use(traced(opportunities(5), 100_000), slow(0, 100 * MS, 1_000_000));
        send(0, 250, 500);
        assertThat(arrivals()).containsExactly(5 * MS, 10 * MS);
    }

    private static LinkConditions limited(long rateBps, long queueBytes) {
        return new LinkConditions(0, 0, 0, rateBps, queueBytes, 0, 0);
    }

    /** The link's own rate is far too low, and the trace replaces it. */
    private static LinkConditions traced(LinkTrace trace, long queueBytes) {
        return new LinkConditions(0, 0, 0, 1, queueBytes, 0, 0, 0, trace);
    }

    private static LinkTrace opportunities(long... ms) {
        return new OpportunityTrace(
                RowTrace.NONE.source(), LongStream.of(ms).map(at -> at * MS).toArray());
    }

    private static Fault slow(long atNs, long forNs, long rateBps) {
        LinkChange change = LinkChange.rate(rateBps);
        return new Fault(atNs, forNs, new Fault.Degrade(new LinkSelector.All(), change), null, null);
    }

    private void use(LinkConditions conditions, Fault... faults) {
        base = new BaseLinks(conditions, List.of());
        queues = new LinkQueues(new FaultSchedule(base, List.of(faults)));
    }

    /** One step's messages. */
    private void send(long nowNs, int... sizes) {
        playUntil(nowNs);
        LinkState state = queues.stateOf(UP, nowNs, false);
        Link link = new Link(1, UP);
        for (int bytes : sizes) {
            int number = arrivals.size();
            arrivals.add(DROPPED);
            for (Link.Arrival arrival :
                    link.send(nowNs, state, 0, new byte[bytes]).arrivals()) {
                queues.add(UP, nowNs, bytes, leftNs -> arrivals.set(number, arrival.atNs() + leftNs - nowNs));
            }
        }
    }

    private List<Long> arrivals() {
        playUntil(Long.MAX_VALUE - 1);
        return arrivals;
    }

    private void playUntil(long nowNs) {
        while (queues.nextEventNs() <= nowNs) {
            queues.playNextEvent();
        }
    }
}
