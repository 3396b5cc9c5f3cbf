package io.multicell.backhaul.node;

import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.Envelope;
import io.multicell.proto.wire.EnvelopeId;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/**
 * The actor around one node. Its mailbox stays short, because the emulator sends a step only when the last round is
 * over, and peers send only within a step.
 */
public final class NodeActor {
    public sealed interface Command {}

    /** An envelope has come off the wire. */
    public record Hold(Envelope envelope) implements Command {
        /** The round in which it was sent. */
        public long round() {
            return envelope.getSequence() >>> NodeHost.SEQUENCE_BITS_IN_ROUND;
        }
    }

    /** The result completes once the node's envelopes are on the wire, or fails with what the node threw. */
    public record Perform(Step step, CompletableFuture<StepResult> result) implements Command {}

    public record Stop() implements Command {}

    private NodeActor() {}

    /** Envelopes that were on their way when a node crashed are never asked for, so its start discards them. */
    public static boolean abandons(Step step, EnvelopeId envelope) {
        return step.hasStart() && envelope.getSequence() >>> NodeHost.SEQUENCE_BITS_IN_ROUND < step.getRound();
    }

    /** @param stopped called once the node has shut down */
    static Behavior<Command> create(
            NodeId id, NodeSettings settings, Node.Factory factory, EnvelopeSender sender, Runnable stopped) {
        NodeHost host = new NodeHost(id, settings, factory, sender);
        return Behaviors.receive(Command.class)
                .onMessage(Hold.class, hold -> {
                    host.hold(hold.envelope());
                    return Behaviors.same();
                })
                .onMessage(Perform.class, perform -> perform(host, perform))
                .onMessage(Stop.class, stop -> Behaviors.stopped())
                .onSignal(PostStop.class, signal -> {
                    host.close();
                    stopped.run();
                    return Behaviors.same();
                })
                .build();
    }

    private static Behavior<Command> perform(NodeHost host, Perform perform) {
        try {
            perform.result().complete(host.step(perform.step()));
        } catch (RuntimeException | Error error) {
            // A silent restart would hide lost state behind plausible numbers, so the caller must hear of it.
            perform.result().completeExceptionally(error);
        }
        return Behaviors.same();
    }
}
