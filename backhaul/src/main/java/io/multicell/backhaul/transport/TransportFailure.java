package io.multicell.backhaul.transport;

import io.multicell.backhaul.link.NodeId;

/** The transport cannot start or go on. The message is one line for the user. */
public final class TransportFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TransportFailure(String message) {
        super(message);
    }

    public static TransportFailure ofNode(NodeId node, String scheme, String cause) {
        return cause.contains(OutOfMemoryError.class.getName())
                ? outOfMemory(node)
                : new TransportFailure(node + " failed under " + scheme + ": " + cause);
    }

    public static TransportFailure outOfMemory(NodeId node) {
        return new TransportFailure(
                node + " ran out of memory; give its Java more with -Xmx in MULTICELL_JAVA_OPTS, as in"
                        + " -Xmx4g, or work on fewer drops at once with a lower --threads");
    }

    /** Keeps the thread's interrupt for its caller. */
    public static TransportFailure interrupted() {
        Thread.currentThread().interrupt();
        return new TransportFailure("interrupted while waiting for the nodes");
    }
}
