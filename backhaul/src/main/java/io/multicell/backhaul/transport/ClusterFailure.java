package io.multicell.backhaul.transport;

import io.multicell.backhaul.link.NodeId;

/** The cluster cannot start or go on. The message is one line for the user. */
public final class ClusterFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ClusterFailure(String message) {
        super(message);
    }

    public static ClusterFailure ofNode(NodeId node, String scheme, String cause) {
        return new ClusterFailure(node + " failed under " + scheme + ": " + cause);
    }

    /** Keeps the thread's interrupt for its caller. */
    public static ClusterFailure interrupted() {
        Thread.currentThread().interrupt();
        return new ClusterFailure("interrupted while waiting for the nodes");
    }
}
