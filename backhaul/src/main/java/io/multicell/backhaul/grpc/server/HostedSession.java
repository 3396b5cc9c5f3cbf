package io.multicell.backhaul.grpc.server;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.node.NodeActor;
import io.multicell.proto.wire.Envelope;
import io.multicell.proto.wire.EnvelopeId;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Notice;
import io.multicell.proto.wire.Parcel;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.ActorRef;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins one session's actor to the network, and keeps its mailbox and its inbox within bounds. */
final class HostedSession implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HostedSession.class);
    private static final long MAX_HELD_BYTES = 256 << 20;
    /** About what holding an envelope takes beside its message. */
    private static final int ENVELOPE_BYTES = 200;

    private static final String LEAVES_RATES_TO_CALLER =
            "a link has a limited rate, which this node leaves to its caller to play;"
                    + " upgrade the emulator, or set packs_vectors in a program that does play it";

    private final NodeContext context;
    private final int id;
    private final String scheme;
    private final boolean wallClock;
    private final boolean agents;
    /** The first release expects a node to add a link's queue and rate to its arrival times. Later ones ask for packed vectors. */
    private final boolean callerMayBeFirstRelease;

    private final Consumer<Notice> emulator;
    private final List<Integer> neighbours;
    private final ActorRef<NodeActor.Command> actor;
    private final Map<EnvelopeId, Long> heldSizes = new HashMap<>();
    private long heldBytes;
    private long round = -1;
    private boolean stepping;
    private boolean closed;
    /** On the node's clock, when the present step sent its first envelope. The actor's thread writes it. */
    private volatile OptionalLong firstSentNs = OptionalLong.empty();

    HostedSession(
            NodeContext context,
            int id,
            NodeSettings settings,
            PeerConnections peerConnections,
            Consumer<Notice> emulator) {
        this.context = context;
        this.id = id;
        this.emulator = emulator;
        scheme = settings.getScheme();
        wallClock = settings.getWallClock();
        agents = settings.getAgents();
        callerMayBeFirstRelease = !settings.getPacksVectors();
        neighbours = Topology.of(settings).neighbours(context.id()).stream()
                .map(NodeId::number)
                .toList();
        actor = context.actors().spawn(context.id(), settings, (to, envelope) -> {
            if (wallClock && firstSentNs.isEmpty()) {
                firstSentNs = OptionalLong.of(context.clock().getAsLong());
            }
            whileOpen(() -> peerConnections.send(
                    scheme,
                    to,
                    Parcel.newBuilder().setSession(id).setEnvelope(envelope).build()));
        });
    }

    String scheme() {
        return scheme;
    }

    /** False if the step is stale, or the last one is not over. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback takes both outcomes.
    boolean perform(Step step) {
        if (stepping || step.getRound() <= round) {
            return false;
        }
        if (callerMayBeFirstRelease
                && step.getLinksMap().values().stream()
                        .anyMatch(link -> link.getRateBps() != LinkConditions.UNLIMITED)) {
            tell(Notice.newBuilder().setFailure(LEAVES_RATES_TO_CALLER));
            return true;
        }
        stepping = true;
        firstSentNs = OptionalLong.empty();
        round = step.getRound();
        List<EnvelopeId> done = step.hasStart()
                ? heldSizes.keySet().stream()
                        .filter(key -> NodeActor.abandons(step, key))
                        .toList()
                : step.getDeliver().getEnvelopesList();
        Stream.concat(done.stream(), step.getDiscardList().stream())
                .forEach(key -> heldBytes -= Objects.requireNonNullElse(heldSizes.remove(key), 0L));

        CompletableFuture<StepResult> outcome = new CompletableFuture<>();
        outcome.whenComplete((result, thrown) -> whileOpen(() -> {
            stepping = false;
            if (thrown == null) {
                Notice.Builder notice = Notice.newBuilder().setResult(result);
                // An agent has no solve to be timed, so its messages bear the time of the call that sent them.
                firstSentNs.ifPresent(sentNs -> notice.setClockNs(sentNs - (agents ? result.getBusyNs() : 0)));
                tell(notice);
            } else {
                LOG.debug("{} failed under {}", context.id(), scheme, thrown);
                tell(Notice.newBuilder().setFailure(thrown.toString()));
            }
        }));
        actor.tell(new NodeActor.Perform(step, outcome));
        return true;
    }

    void hold(Envelope envelope) {
        NodeActor.Hold hold = new NodeActor.Hold(envelope);
        long bytes = (long) ENVELOPE_BYTES + envelope.getMessage().size();
        if (!neighbours.contains(envelope.getSource())) {
            context.refusals().add("a backhaul message from a node that is no neighbour");
        } else if (hold.round() < round && !wallClock) {
            // A round ends only when its envelopes are held, so this one's sender was given up as lost.
            context.refusals().add("a stale backhaul message");
        } else if (heldBytes + bytes > MAX_HELD_BYTES) {
            context.refusals().add("a backhaul message for which it has no room");
            tell(Notice.newBuilder()
                    .setFailure("more than " + (MAX_HELD_BYTES >> 20) + " MiB of messages are on their way to it"));
        } else {
            heldBytes += bytes;
            EnvelopeId key = EnvelopeId.newBuilder()
                    .setSource(envelope.getSource())
                    .setSequence(envelope.getSequence())
                    .build();
            heldSizes.merge(key, bytes, Long::sum);
            long heldNs = wallClock ? context.clock().getAsLong() : 0;
            actor.tell(hold);
            tell(Notice.newBuilder().setHeld(key).setClockNs(heldNs));
        }
    }

    @Override
    public void close() {
        closed = true;
        actor.tell(new NodeActor.Stop());
    }

    /** From the actor's thread to the loop. A solve may outlast its session, and must then reach nobody. */
    private void whileOpen(Runnable task) {
        context.loop().execute(() -> {
            if (!closed) {
                task.run();
            }
        });
    }

    private void tell(Notice.Builder notice) {
        emulator.accept(notice.setSession(id).build());
    }
}
