package io.multicell.bsnode;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Effects;
import io.multicell.backhaul.node.Node;
import io.multicell.backhaul.node.RequestLimit;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.PeerMessage;
import io.multicell.random.Draws;
import io.multicell.scheme.AgentContext;
import io.multicell.schemes.solver.AgentAdapter;
import io.multicell.schemes.solver.SchemeLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one agent knows of its base station, and what it has asked of it: messages, timers and a back-off. */
final class AgentPort implements AgentContext, SchemeLog.Sink {
    /** For a call that no frame has caused. */
    static final int NO_FRAME = Integer.MIN_VALUE;

    /** @param frame that of the call which set it */
    record AgentTimer(long dueNs, long number, long tag, int frame) {}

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
    /** What this call sends counts as this frame's bits, if the scheme has exchanges. */
    private int frame;

    private OptionalInt subband = OptionalInt.empty();

    private int lastTransmittedFrame = NO_FRAME;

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

    /**
     * A call of the agent begins.
     *
     * @param cause the frame that is measured or sent, or that of the message or timer
     * @param ofSubband empty unless a frame is measured or sent
     */
    void enter(long timeNs, int cause, OptionalInt ofSubband, Effects into) {
        long frameNs = setup.settings().getFrameNs();
        if (Math.floorDiv(timeNs, frameNs) != Math.floorDiv(nowNs, frameNs)) {
            requests = 0;
        }
        nowNs = timeNs;
        // A chain of timers or replies that outlasts its frame goes on in later ones.
        frame = (int) Math.max(cause, Math.floorDiv(timeNs, frameNs));
        subband = ofSubband;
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

    /** Removes the timers that are due, and returns them in the order in which they were set. */
    List<AgentTimer> dueTimers(long timeNs) {
        List<AgentTimer> due = new ArrayList<>();
        while (nextTimerNs() <= timeNs) {
            due.add(timers.remove());
        }
        return due;
    }

    /** From now on, no message can serve this frame. */
    void startFrame(int number) {
        lastTransmittedFrame = number;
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
    public double leadS() {
        return setup.settings().getLeadNs() / 1e9;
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
        } else if (data.length > AgentAdapter.MOST_MESSAGE_BYTES) {
            throw refuse("send: " + data.length + " bytes are past the limit of "
                    + (AgentAdapter.MOST_MESSAGE_BYTES >> 20) + " MiB");
        }
        PeerMessage.Builder message = PeerMessage.newBuilder()
                .setSource(cell)
                .setDestination(to)
                .setSentNs(nowNs)
                .setPayload(ByteString.copyFrom(data));
        if (setup.settings().getAgentExchanges() > 0) {
            message.setFrame(frame).setAfterFrame(frame <= lastTransmittedFrame || nowNs > setup.frameStartNs(frame));
        }
        NodeId next = setup.topology().hasController()
                ? relay.apply(nowNs)
                : setup.topology().station(to);
        request().send(next, OutboundMessage.peer(nowNs, message.build()));
    }

    @Override
    public void setTimer(double seconds, long tag) {
        requireAmount("a timer's seconds", seconds);
        request();
        // No run lasts for a quarter of what nanoseconds can count.
        timers.add(new AgentTimer(
                nowNs + Math.min(Math.round(seconds * 1e9), Long.MAX_VALUE / 4), timersSet++, tag, frame));
    }

    @Override
    public void backedOff(double db) {
        requireAmount("a back-off in dB", db);
        backOffDb = Math.max(backOffDb, db);
    }

    @Override
    public void log(String name, double value) {
        setup.log().add(name, value, subband);
    }

    @Override
    public void log(String name, double value, int ofFrame, int ofSubband) {
        setup.log().add(name, value, OptionalInt.of(ofFrame), OptionalInt.of(ofSubband));
    }

    boolean isPeer(int other) {
        return other != cell && other >= 0 && other < setup.settings().getCells();
    }

    private Effects request() {
        if (effects == null) {
            throw refuse("an agent may send and set timers only while it is being called, and not as it closes");
        } else if (++requests > RequestLimit.of(setup.settings())) {
            throw refuse(String.format(
                    Locale.ROOT,
                    "over %,d messages and timers at one node in one frame",
                    RequestLimit.of(setup.settings())));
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
