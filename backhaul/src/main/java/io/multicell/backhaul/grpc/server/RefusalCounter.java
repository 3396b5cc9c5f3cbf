package io.multicell.backhaul.grpc.server;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts what a node turns away, and logs ever more rarely, so that a flood cannot fill a disk. Thread-safe. */
final class RefusalCounter {
    private static final Logger LOG = LoggerFactory.getLogger(RefusalCounter.class);
    private static final int ALWAYS_LOGGED = 8;
    /** So many different causes are each logged once, however many refusals came before. */
    private static final int MAX_CAUSES = 256;

    private final String node;
    private final @Nullable RefusalCounter ofPort;
    private final Set<String> logged = new HashSet<>();
    private long total;
    private long taken;

    /** @param ofPort counts the calls that reach no node. Whichever node reports next takes them along. */
    RefusalCounter(String node, @Nullable RefusalCounter ofPort) {
        this.node = node;
        this.ofPort = ofPort;
    }

    synchronized void add(String what) {
        total++;
        boolean newCause = logged.size() < MAX_CAUSES && logged.add(what);
        if (newCause || total <= ALWAYS_LOGGED || Long.bitCount(total) == 1) {
            LOG.warn("{} refused {} ({} so far)", node, what, total);
        }
    }

    /** How many since the last call. */
    synchronized long take() {
        long fresh = total - taken;
        taken = total;
        return fresh + (ofPort == null ? 0 : ofPort.take());
    }
}
