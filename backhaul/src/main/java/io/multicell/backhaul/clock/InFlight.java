package io.multicell.backhaul.clock;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Dispatch;
import io.multicell.backhaul.meter.Meter;
import io.multicell.proto.wire.Deliver;
import io.multicell.proto.wire.EnvelopeId;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Sent;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** The emulator's list of messages on their way. It knows their sizes and times, never their content. */
final class InFlight {
    /** @param arrivalNs while it is queued, as if it had left at once */
    private record PendingCopy(long arrivalNs, LinkId link, long sequence, Dispatch message) {}

    private static final Comparator<PendingCopy> BY_LINK =
            Comparator.comparing(PendingCopy::link).thenComparingLong(PendingCopy::sequence);

    /** Those that have left their link's queue. */
    private final NavigableSet<PendingCopy> copies =
            new TreeSet<>(Comparator.comparingLong(PendingCopy::arrivalNs).thenComparing(BY_LINK));

    private final NavigableSet<PendingCopy> queued = new TreeSet<>(BY_LINK);
    private final Meter meter;
    private final LinkQueues queues;

    InFlight(Meter meter, LinkQueues queues) {
        this.meter = meter;
        this.queues = queues;
    }

    void add(NodeId from, long nowNs, Sent sent) {
        LinkId link = new LinkId(from, new NodeId(sent.getDestination()));
        Dispatch message = meter.sent(link, nowNs, sent);
        if (sent.getCopiesCount() == 0) {
            meter.dropped(message, sent.getDropped());
        }
        if (sent.getDropped() == Fate.FATE_DROPPED_PARTITION || sent.getDropped() == Fate.FATE_DROPPED_QUEUE) {
            return;
        }
        List<PendingCopy> own = sent.getCopiesList().stream()
                .map(copy -> new PendingCopy(copy.getArrivalNs(), link, copy.getSequence(), message))
                .toList();
        queued.addAll(own);
        // A message that is lost still takes its share of the rate.
        queues.add(link, nowNs, message.bytes(), leftNs -> {
            for (PendingCopy copy : own) {
                if (queued.remove(copy)) {
                    copies.add(new PendingCopy(copy.arrivalNs() + leftNs - nowNs, link, copy.sequence(), message));
                }
            }
        });
    }

    /** Serves the queues up to the next arrival or the limit, and returns the earlier. Time must then move to it. */
    long advance(long limitNs) {
        while (true) {
            long nextNs = copies.isEmpty()
                    ? limitNs
                    : Math.min(limitNs, copies.first().arrivalNs());
            if (queues.nextEventNs() > nextNs || queues.nextEventNs() == Long.MAX_VALUE) {
                return nextNs;
            }
            queues.playNextEvent();
        }
    }

    /** What arrives now, by destination, in order of source and then sequence. */
    SortedMap<NodeId, Deliver.Builder> due(long nowNs) {
        SortedMap<NodeId, Deliver.Builder> due = new TreeMap<>();
        for (PendingCopy copy : copies) {
            if (copy.arrivalNs() > nowNs) {
                break;
            }
            due.computeIfAbsent(copy.link().to(), to -> Deliver.newBuilder())
                    .addEnvelopes(EnvelopeId.newBuilder()
                            .setSource(copy.link().from().number())
                            .setSequence(copy.sequence()));
        }
        return due;
    }

    /** Books a node's verdicts on what was {@link #due}. Call it before adding anything sent since. */
    void arrived(NodeId to, List<Fate> fates) {
        Iterator<PendingCopy> pending = copies.iterator();
        for (Fate fate : fates) {
            PendingCopy copy = pending.next();
            while (!copy.link().to().equals(to)) {
                copy = pending.next();
            }
            pending.remove();
            meter.arrived(copy.message(), copy.arrivalNs(), fate);
        }
    }

    /** A crash resets the node's connections, and so loses everything on its way there. */
    void dropAllTo(NodeId crashed) {
        for (NavigableSet<PendingCopy> pending : List.of(copies, queued)) {
            for (PendingCopy copy : List.copyOf(pending)) {
                if (copy.link().to().equals(crashed)) {
                    pending.remove(copy);
                    meter.dropped(copy.message(), Fate.FATE_DROPPED_CRASH);
                }
            }
        }
    }

    void strandAll() {
        for (NavigableSet<PendingCopy> pending : List.of(copies, queued)) {
            pending.forEach(copy -> meter.stranded(copy.message()));
            pending.clear();
        }
    }
}
