package io.multicell.backhaul.clock;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.NodeId;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Real outages, written down as the crash faults that replay them exactly. */
final class Outages {
    private static final Logger LOG = LoggerFactory.getLogger(Outages.class);

    private final String scheme;
    private final int drop;
    private final List<Fault> over = new ArrayList<>();
    private final SortedMap<NodeId, Fault> open = new TreeMap<>();

    Outages(String scheme, int drop) {
        this.scheme = scheme;
        this.drop = drop;
    }

    void begin(NodeId node, long nowNs, int roundsCompleted) {
        if (!isOpen(node)) {
            LOG.info("{} counts as crashed from {} ms in drop {} of {}", node, nowNs / 1e6, drop, scheme);
            open.put(node, new Fault(Math.max(0, nowNs), null, new Fault.Crash(node, roundsCompleted), scheme, drop));
        }
    }

    /** Whether none is open. */
    boolean isEmpty() {
        return open.isEmpty();
    }

    boolean isOpen(NodeId node) {
        return open.containsKey(node);
    }

    /** Ends the outages, begun before now, of nodes that are back. */
    void end(long nowNs, Predicate<NodeId> isBack) {
        if (isEmpty()) {
            return;
        }
        new TreeMap<>(open).forEach((node, outage) -> {
            if (nowNs > outage.atNs() && isBack.test(node)) {
                LOG.info("{} rejoins at {} ms in drop {} of {}", node, nowNs / 1e6, drop, scheme);
                open.remove(node);
                over.add(outage.endingAt(nowNs));
            }
        });
    }

    List<Fault> all() {
        List<Fault> all = new ArrayList<>(over);
        all.addAll(open.values());
        return all;
    }
}
