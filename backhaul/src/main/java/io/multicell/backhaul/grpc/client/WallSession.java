package io.multicell.backhaul.grpc.client;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.TimedSession;
import io.multicell.backhaul.transport.TransportFailure;
import io.multicell.proto.wire.ClockReading;
import io.multicell.proto.wire.Copy;
import io.multicell.proto.wire.EnvelopeId;
import io.multicell.proto.wire.Notice;
import io.multicell.proto.wire.Order;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Times the envelopes of a session. Sender and receiver each stamp an envelope on their own clock, and the offsets
 * measured over the harness bring both stamps to the emulator's.
 */
final class WallSession implements TimedSession {
    private static final int FIRST_READINGS = 8;
    private static final long READING_PERIOD_NS = 100_000_000;
    /** A lost node sends no notice, so no wait is longer than this. */
    private static final long LONGEST_WAIT_NS = 10_000_000;

    private record StampedNotice(NodeId node, Notice notice, long receivedNs) {}

    private record SentEnvelope(LinkId link, long sequence) {}

    private final List<NodeId> nodes;
    private final Timeouts timeouts;
    private final BlockingQueue<StampedNotice> notices = new LinkedBlockingQueue<>();
    private final GrpcSession session;
    private final Map<NodeId, NodeClock> clocks = new HashMap<>();
    private final SortedMap<NodeId, ClockOffset> offsets = new TreeMap<>();
    /** Nodes that have yet to answer a reading of their clock. */
    private final Set<NodeId> asked = new HashSet<>();
    /** By node: everything that it held by this time has been noted. */
    private final Map<NodeId, Long> heardNs = new HashMap<>();

    private final Map<NodeId, Long> lastSentNs = new HashMap<>();
    /** When each envelope that is on its way was sent, oldest first. */
    private final Map<SentEnvelope, Long> onTheWay = new LinkedHashMap<>();
    /** When envelopes were held whose sending is not yet noted. */
    private final Map<SentEnvelope, Long> heldNs = new HashMap<>();
    /** Those on their way whose sender was lost. They may yet arrive, and their link is not to blame if they do not. */
    private final Set<SentEnvelope> ofLostSenders = new HashSet<>();

    private final List<Crossing> crossings = new ArrayList<>();
    private long nextReadingNs = nowNs();

    /** @param open opens the session with a listener for its notices */
    WallSession(List<NodeId> nodes, Timeouts timeouts, Function<BiConsumer<NodeId, Notice>, GrpcSession> open) {
        this.nodes = nodes;
        this.timeouts = timeouts;
        session = open.apply((node, notice) -> notices.add(new StampedNotice(node, notice, System.nanoTime())));
        try {
            measureOffsets(nodes);
        } catch (TransportFailure failure) {
            session.close();
            throw failure;
        }
    }

    @Override
    public long nowNs() {
        return System.nanoTime();
    }

    @Override
    public Round exchange(SortedMap<NodeId, Step> steps) {
        Round round = session.exchange(steps);
        takeNotices(0);
        round.results().forEach((node, result) -> {
            for (Sent message : result.getSentList()) {
                LinkId link = new LinkId(node, NodeId.ofNumber(message.getDestination()));
                for (Copy copy : message.getCopiesList()) {
                    SentEnvelope envelope = new SentEnvelope(link, copy.getSequence());
                    onTheWay.put(envelope, sentNs(node));
                    Optional.ofNullable(heldNs.remove(envelope)).ifPresent(atNs -> held(envelope, atNs));
                }
            }
        });
        // What is left was sent by a node that was lost before its result came.
        heldNs.clear();
        return round;
    }

    @Override
    public long sentNs(NodeId node) {
        return Objects.requireNonNull(lastSentNs.get(node));
    }

    @Override
    public List<Crossing> await(long untilNs, Map<NodeId, Long> silentUntilNs) {
        for (long waitNs = 0; ; ) {
            watch(waitNs);
            long nowNs = nowNs();
            boolean due = nowNs - untilNs >= 0;
            waitNs = due ? LONGEST_WAIT_NS : untilNs - nowNs;
            for (Map.Entry<NodeId, Long> silence : silentUntilNs.entrySet()) {
                NodeId node = silence.getKey();
                if (!isHeard(node, silence.getValue()) && !session.isLost(node)) {
                    due = false;
                    if (silence.getValue() - nowNs > 0) {
                        waitNs = Math.min(waitNs, silence.getValue() - nowNs);
                    } else {
                        readClock(node);
                    }
                }
            }
            if (due || !crossings.isEmpty()) {
                return takeCrossings();
            }
        }
    }

    @Override
    public List<Crossing> drain() {
        for (watch(0); onTheWay.size() > ofLostSenders.size(); ) {
            watch(LONGEST_WAIT_NS);
        }
        return takeCrossings();
    }

    @Override
    public SortedMap<NodeId, ClockOffset> offsets() {
        return new TreeMap<>(offsets);
    }

    @Override
    public boolean rejoin(NodeId node) {
        if (session.isLost(node)) {
            watch(0);
            if (session.rejoin(node)) {
                measureOffsets(List.of(node));
            }
        }
        return !session.isLost(node);
    }

    @Override
    public void close() {
        session.close();
    }

    /** For nodes that have just joined, and so may be new processes with new clocks. */
    private void measureOffsets(List<NodeId> joined) {
        joined.forEach(node -> clocks.put(node, new NodeClock()));
        joined.forEach(asked::remove);
        List<NodeId> unknown = new ArrayList<>(joined);
        while (!unknown.isEmpty()) {
            unknown.forEach(this::readClock);
            takeNotices(LONGEST_WAIT_NS);
            unknown.removeIf(node -> clock(node).readings() >= FIRST_READINGS || session.isLost(node));
        }
    }

    /** Takes notices, keeps the offsets fresh, and gives up envelopes that cannot arrive. */
    private void watch(long waitNs) {
        takeNotices(waitNs);
        if (nowNs() - nextReadingNs >= 0) {
            nextReadingNs = nowNs() + READING_PERIOD_NS;
            nodes.forEach(this::readClock);
        }
        Set<NodeId> lost = nodes.stream().filter(session::isLost).collect(Collectors.toSet());
        Set<LinkId> broken = new TreeSet<>();
        for (Map.Entry<SentEnvelope, Long> sent : List.copyOf(onTheWay.entrySet())) {
            SentEnvelope envelope = sent.getKey();
            if (lost.contains(envelope.link().from())) {
                ofLostSenders.add(envelope);
            }
            boolean overdue = isHeard(
                    envelope.link().to(), sent.getValue() + timeouts.backhaul().toNanos());
            if (lost.contains(envelope.link().to()) || (overdue && ofLostSenders.contains(envelope))) {
                end(envelope, OptionalLong.empty());
            } else if (overdue) {
                broken.add(envelope.link());
            }
        }
        session.giveUp(List.copyOf(broken));
    }

    private void takeNotices(long waitNs) {
        try {
            StampedNotice next = notices.poll(Math.min(waitNs, LONGEST_WAIT_NS), TimeUnit.NANOSECONDS);
            for (; next != null; next = notices.poll()) {
                note(next.node(), next.notice(), next.receivedNs());
            }
        } catch (InterruptedException interrupted) {
            throw TransportFailure.interrupted();
        }
        session.checkSound();
    }

    private void note(NodeId node, Notice notice, long receivedNs) {
        if (notice.hasClockReading()) {
            long askedNs = notice.getClockReading().getAskedNs();
            asked.remove(node);
            clock(node).read(askedNs, notice.getClockNs(), receivedNs);
            heardNs.put(
                    node,
                    Math.max(
                            askedNs,
                            notice.getClockNs() - clock(node).offset(receivedNs).offsetNs()));
        } else if (notice.hasHeld()) {
            EnvelopeId held = notice.getHeld();
            held(
                    new SentEnvelope(new LinkId(NodeId.ofNumber(held.getSource()), node), held.getSequence()),
                    stampNs(node, notice, receivedNs));
        } else if (notice.getResult().getSentList().stream().anyMatch(sent -> sent.getCopiesCount() > 0)) {
            lastSentNs.put(node, stampNs(node, notice, receivedNs));
        }
    }

    /** A notice's stamp on the emulator's clock. */
    private long stampNs(NodeId node, Notice notice, long receivedNs) {
        ClockOffset offset = clock(node).offset(receivedNs);
        offsets.merge(node, offset, ClockOffset::then);
        return notice.getClockNs() - offset.offsetNs();
    }

    private void held(SentEnvelope envelope, long atNs) {
        Long sentNs = onTheWay.get(envelope);
        if (sentNs == null) {
            heldNs.put(envelope, atNs);
        } else {
            // The offsets' errors can exceed a short transit.
            end(envelope, OptionalLong.of(Math.max(1, atNs - sentNs)));
        }
    }

    private void end(SentEnvelope envelope, OptionalLong tookNs) {
        onTheWay.remove(envelope);
        ofLostSenders.remove(envelope);
        crossings.add(new Crossing(envelope.link(), envelope.sequence(), tookNs));
    }

    private List<Crossing> takeCrossings() {
        List<Crossing> taken = List.copyOf(crossings);
        crossings.clear();
        return taken;
    }

    private boolean isHeard(NodeId node, long untilNs) {
        Long lastNs = heardNs.get(node);
        return lastNs != null && lastNs - untilNs >= 0;
    }

    private void readClock(NodeId node) {
        if (asked.add(node)) {
            session.tell(
                    node,
                    Order.newBuilder().setReadClock(ClockReading.newBuilder().setAskedNs(nowNs())));
        }
    }

    private NodeClock clock(NodeId node) {
        return Objects.requireNonNull(clocks.get(node));
    }
}
