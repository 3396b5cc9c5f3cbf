package io.multicell.bsnode;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Effects;
import io.multicell.backhaul.node.Node;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.PeerMessage;
import io.multicell.random.Draws;
import io.multicell.scheme.AgentContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one agent knows of its base station, and what it has asked of it: messages, timers and a back-off. */
final class AgentPort implements AgentContext {
    /** Messages and timers in one frame. An agent that goes past it is in a loop. */
    private static final int MAX_REQUESTS = 10_000;
    /** Well within what gRPC carries. */
    private static final int MAX_MESSAGE_BYTES = 16 << 20;

    private record AgentTimer(long dueNs, long number, long tag) {}

    private final ClusterProtocol setup;
    private final int cell;
    /** By the time: who passes its messages on in a star. */
    private final LongFunction<NodeId> relay;

    private final Random rng;
    private final Queue<AgentTimer> timers =
            new PriorityQueue<>(Comparator.comparingLong(AgentTimer::dueNs).thenComparingLong(AgentTimer::number));

    /** Null between calls. */
    private @Nullable Effects effects;
    /** The first, kept because the agent may catch it. */
    private @Nullable RuntimeException refusal;

    private long nowNs;
    private long timersSet;
    private int requests;
    private double backOffDb;

    AgentPort(ClusterProtocol setup, int cell, LongFunction<NodeId> relay) {
        this.setup = setup;
        this.cell = cell;
        this.relay = relay;
        rng = new Random(
                Draws.of(setup.settings().getSeed()).at("agent").at(cell).bits());
    }

    /** A call of the agent begins. */
    void enter(long timeNs, Effects into) {
        long frameNs = setup.settings().getFrameNs();
        if (Math.floorDiv(timeNs, frameNs) != Math.floorDiv(nowNs, frameNs)) {
            requests = 0;
        }
        nowNs = timeNs;
        effects = into;
        backOffDb = 0;
    }

    void leave() {
        effects = null;
    }

    Optional<RuntimeException> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** What the last call declared, rounded up as a coordinator's search would. */
    int wholeBackOffDb() {
        return (int) Math.ceil(backOffDb - 1e-9);
    }

    long nextTimerNs() {
        return timers.isEmpty() ? Node.NEVER : timers.element().dueNs();
    }

    /** Removes the timers that are due, and returns their tags in the order in which they were set. */
    List<Long> dueTags(long timeNs) {
        List<Long> tags = new ArrayList<>();
        while (nextTimerNs() <= timeNs) {
            tags.add(timers.remove().tag());
        }
        return tags;
    }

    @Override
    public int cell() {
        return cell;
    }

    @Override
    public int[] peers() {
        return IntStream.range(0, setup.settings().getCells())
                .filter(this::isPeer)
                .toArray();
    }

    @Override
    public double nowS() {
        return nowNs / 1e9;
    }

    @Override
    public double frameS() {
        return setup.settings().getFrameNs() / 1e9;
    }

    @Override
    public Map<String, Object> options() {
        return setup.options();
    }

    @Override
    public Random rng() {
        return rng;
    }

    @Override
    public void send(int to, byte[] data) {
        if (!isPeer(to)) {
            throw refuse("send: cell " + to + " is not one of the peers " + Arrays.toString(peers()));
        } else if (data == null) {
            throw refuse("send: the data is null");
        } else if (data.length > MAX_MESSAGE_BYTES) {
            throw refuse("send: " + data.length + " bytes are past the limit of " + (MAX_MESSAGE_BYTES >> 20) + " MiB");
        }
        PeerMessage message = PeerMessage.newBuilder()
                .setSource(cell)
                .setDestination(to)
                .setSentNs(nowNs)
                .setPayload(ByteString.copyFrom(data))
                .build();
        NodeId next = setup.topology().hasController()
                ? relay.apply(nowNs)
                : setup.topology().station(to);
        request().send(next, OutboundMessage.peer(nowNs, message));
    }

    @Override
    public void setTimer(double seconds, long tag) {
        requireAmount("a timer's seconds", seconds);
        request();
        // No run lasts for a quarter of what nanoseconds can count.
        timers.add(new AgentTimer(nowNs + Math.min(Math.round(seconds * 1e9), Long.MAX_VALUE / 4), timersSet++, tag));
    }

    @Override
    public void backedOff(double db) {
        requireAmount("a back-off in dB", db);
        backOffDb = Math.max(backOffDb, db);
    }

    boolean isPeer(int other) {
        return other != cell && other >= 0 && other < setup.settings().getCells();
    }

    private Effects request() {
        if (effects == null) {
            throw refuse("an agent may send and set timers only while it is being called, and not as it closes");
        } else if (++requests > MAX_REQUESTS) {
            throw refuse(
                    String.format(Locale.ROOT, "over %,d messages and timers at one node in one frame", MAX_REQUESTS));
        }
        return effects;
    }

    private void requireAmount(String what, double value) {
        if (!Double.isFinite(value) || value < 0) {
            throw refuse(what + " must be finite and 0 or more; got " + value);
        }
    }

    private RuntimeException refuse(String cause) {
        RuntimeException refused = new IllegalArgumentException(cause);
        refusal = refusal == null ? refused : refusal;
        return refused;
    }
}
