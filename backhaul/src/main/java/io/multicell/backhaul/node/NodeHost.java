package io.multicell.backhaul.node;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.Link;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.message.Checksum;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.message.UserMistake;
import io.multicell.proto.wire.Copy;
import io.multicell.proto.wire.Envelope;
import io.multicell.proto.wire.EnvelopeId;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.PeerMessage;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Solve;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import io.multicell.random.Draws;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One node in one session: its state machine, its outgoing links, and the envelopes that are not yet due. */
final class NodeHost {
    private static final Logger LOG = LoggerFactory.getLogger(NodeHost.class);
    /** A sequence number is the round, then the envelope's place in it. */
    static final int SEQUENCE_BITS_IN_ROUND = 24;

    private final NodeId id;
    private final NodeSettings settings;
    private final Node.Factory factory;
    private final EnvelopeSender sender;
    /** By {@link #key}. */
    private final Map<Long, Envelope> inbox = new HashMap<>();

    private final Map<NodeId, Link> links = new HashMap<>();
    /** How many peer messages have gone out in this instant, by their source and destination. */
    private final Map<List<Integer>, Integer> peerMessages = new HashMap<>();

    private long peerMessagesNs;
    private @Nullable Node node;
    private long sequence;

    NodeHost(NodeId id, NodeSettings settings, Node.Factory factory, EnvelopeSender sender) {
        this.id = id;
        this.settings = settings;
        this.factory = factory;
        this.sender = sender;
    }

    void hold(Envelope envelope) {
        inbox.put(key(envelope.getSource(), envelope.getSequence()), envelope);
    }

    private static long key(int source, long sequence) {
        return sequence * NodeId.NUMBERS + source;
    }

    StepResult step(Step step) {
        try {
            if (step.hasShutdown()) {
                shutDown();
                return StepResult.getDefaultInstance();
            }
            return perform(step);
        } catch (UserMistake mistake) {
            String time =
                    BigDecimal.valueOf(step.getNowNs(), 6).stripTrailingZeros().toPlainString();
            return StepResult.newBuilder()
                    .setMistake(String.valueOf(mistake.getMessage()).stripTrailing() + "\nThat was at " + id + ", at "
                            + time + " ms")
                    .build();
        }
    }

    /** For a session that failed or was lost, where nobody is left to hear of a further error. */
    void close() {
        try {
            shutDown();
        } catch (RuntimeException error) {
            LOG.debug("{} did not shut down cleanly", id, error);
        }
    }

    private void shutDown() {
        Node last = node;
        node = null;
        if (last != null) {
            last.shutDown();
        }
    }

    private StepResult perform(Step step) {
        long nowNs = step.getNowNs();
        links.clear();
        step.getDiscardList().forEach(key -> inbox.remove(key(key.getSource(), key.getSequence())));
        if (step.hasStart()) {
            inbox.values()
                    .removeIf(held -> NodeActor.abandons(
                            step,
                            EnvelopeId.newBuilder()
                                    .setSequence(held.getSequence())
                                    .build()));
            close();
            node = factory.create(id, settings);
        }
        Node running = Objects.requireNonNull(node, "the node has not been started");

        StepResult.Builder result = StepResult.newBuilder();
        long began = System.nanoTime();
        Effects effects = new Effects(() -> timeSolveNs(step, began, result));
        handle(running, step, effects, result);
        result.setBusyNs(System.nanoTime() - began);
        running.addSchemeOutput(result);
        for (Solve solve : effects.solves()) {
            result.addSolves(solve);
        }

        sequence = step.getRound() << SEQUENCE_BITS_IN_ROUND;
        for (Effects.Send send : effects.sends()) {
            result.addSent(send(step, send.to(), send.message()));
        }
        long wakeNs = running.wakeNs();
        if (wakeNs != Node.NEVER) {
            result.setWakeNs(Math.max(nowNs, wakeNs));
        }
        return result.build();
    }

    /** The real time on the wall clock, the recorded one in a replay, and otherwise none. */
    private long timeSolveNs(Step step, long beganNs, StepResult.Builder result) {
        int number = result.getSolveNsCount();
        long tookNs = number < step.getWake().getSolveNsCount()
                ? step.getWake().getSolveNs(number)
                : settings.getWallClock() ? System.nanoTime() - beganNs : 0;
        result.addSolveNs(tookNs);
        return settings.getTimedWarmUp() ? 0 : tookNs;
    }

    private void handle(Node running, Step step, Effects effects, StepResult.Builder result) {
        long nowNs = step.getNowNs();
        switch (step.getEventCase()) {
            case START -> {
                if (step.getStart().getRestart()) {
                    running.restart(nowNs, effects);
                }
            }
            case MEASURE -> running.measure(nowNs, step.getMeasure(), effects);
            case DELIVER ->
                step.getDeliver()
                        .getEnvelopesList()
                        .forEach(key -> result.addFates(deliver(running, nowNs, key, effects)));
            case WAKE -> running.wake(nowNs, effects);
            case TRANSMIT ->
                result.setTransmission(
                        running.transmit(nowNs, step.getTransmit().getObservation(), effects));
            case SHUTDOWN, EVENT_NOT_SET -> throw new IllegalArgumentException("the step has no event");
        }
    }

    private Fate deliver(Node running, long nowNs, EnvelopeId key, Effects effects) {
        Envelope envelope = Objects.requireNonNull(
                inbox.remove(key(key.getSource(), key.getSequence())), "the node does not hold the envelope");
        NodeId from = NodeId.ofNumber(envelope.getSource());
        try {
            return Checksum.open(envelope.getMessage().toByteArray())
                    .map(message ->
                            running.receive(nowNs, from, message, effects) ? Fate.FATE_DELIVERED : Fate.FATE_LATE)
                    .orElse(Fate.FATE_DROPPED_CORRUPT);
        } catch (MalformedMessage refused) {
            LOG.warn("{} refused a message from {}: {}", id, from, refused.getMessage());
            return Fate.FATE_DROPPED_MALFORMED;
        }
    }

    private Sent send(Step step, NodeId to, OutboundMessage message) {
        OptionalInt frame = message.frame();
        long identity = identity(step.getNowNs(), message);
        Link.SendResult result = links.computeIfAbsent(to, peer -> new Link(settings.getSeed(), new LinkId(id, peer)))
                .send(step.getNowNs(), step.getLinksOrThrow(to.number()), identity, message.bytes());

        Sent.Builder sent = Sent.newBuilder()
                .setDestination(to.number())
                .addAllShares(message.shares())
                .setDropped(result.dropped());
        frame.ifPresent(sent::setFrame);
        for (Link.Arrival arrival : result.arrivals()) {
            sent.addCopies(Copy.newBuilder().setSequence(sequence).setArrivalNs(arrival.atNs()));
            sender.send(
                    to,
                    Envelope.newBuilder()
                            .setSource(id.number())
                            .setSequence(sequence++)
                            .setArrivalNs(arrival.atNs())
                            .setMessage(ByteString.copyFrom(arrival.bytes()))
                            .build());
        }
        return sent.build();
    }

    /** What selects a message's random draws. Only peer messages can be many of a kind on one link in one instant. */
    private long identity(long nowNs, OutboundMessage message) {
        // An agent sends many messages for one frame, and each needs draws of its own.
        OptionalInt frame = message.message().hasPeer() ? OptionalInt.empty() : message.frame();
        Draws draws =
                Draws.of(message.message().getBodyCase().getNumber()).at(frame.isPresent() ? frame.getAsInt() : nowNs);
        if (!message.message().hasPeer()) {
            return draws.bits();
        }
        if (nowNs != peerMessagesNs) {
            peerMessagesNs = nowNs;
            peerMessages.clear();
        }
        PeerMessage peer = message.message().getPeer();
        int ordinal = peerMessages.merge(List.of(peer.getSource(), peer.getDestination()), 1, Integer::sum);
        return draws.at(peer.getSource()).at(peer.getDestination()).at(ordinal).bits();
    }
}
