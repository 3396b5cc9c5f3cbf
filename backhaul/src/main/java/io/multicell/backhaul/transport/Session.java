package io.multicell.backhaul.transport;

import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import java.util.Set;
import java.util.SortedMap;

/** The emulator's harness connection to the nodes of one scheme in one drop. For one thread at a time. */
public interface Session extends AutoCloseable {
    /**
     * The outcome of one round.
     *
     * @param results from every node that was given a step and is not lost
     * @param lost nodes whose processes really died or froze, with or without a step in this round. Whatever they did in
     *     it counts as not having happened. They get no step until {@link #rejoin} succeeds.
     */
    record Round(SortedMap<NodeId, StepResult> results, Set<NodeId> lost) {}

    /**
     * Has nodes take one step each, perhaps at the same time. Returns only when every envelope in the results is held by
     * its destination, or that destination is lost. This is what lets virtual time advance.
     *
     * @throws TransportFailure if a node's state machine threw. That is a bug, and must not pass for a crash.
     */
    Round exchange(SortedMap<NodeId, Step> steps);

    /** Whether a lost node is back, set up for this session and waiting for a start. Does not wait for it to return. */
    boolean rejoin(NodeId node);

    @Override
    void close();
}
