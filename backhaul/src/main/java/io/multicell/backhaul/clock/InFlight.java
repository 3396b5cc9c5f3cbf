package io.multicell.backhaul.clock;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Meter;
import io.multicell.proto.wire.Copy;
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
    private record PendingCopy(long arrivalNs, LinkId link, long sequence, Sent message) {}

    private final NavigableSet<PendingCopy> copies = new TreeSet<>(Comparator.comparingLong(PendingCopy::arrivalNs)
            .thenComparing(PendingCopy::link)
            .thenComparingLong(PendingCopy::sequence));
    private final Meter meter;

    InFlight(Meter meter) {
        this.meter = meter;
    }

    void add(NodeId from, Sent message) {
        LinkId link = new LinkId(from, new NodeId(message.getDestination()));
        meter.sent(link, message);
        if (message.getCopiesCount() == 0) {
            meter.ended(link, message, message.getDropped());
        }
        for (Copy copy : message.getCopiesList()) {
            copies.add(new PendingCopy(copy.getArrivalNs(), link, copy.getSequence(), message));
        }
    }

    long nextArrivalNs() {
        return copies.isEmpty() ? Long.MAX_VALUE : copies.first().arrivalNs();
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
            meter.ended(copy.link(), copy.message(), fate);
        }
    }

    /** A crash resets the node's connections, and so loses everything on its way there. */
    void dropAllTo(NodeId crashed) {
        for (Iterator<PendingCopy> pending = copies.iterator(); pending.hasNext(); ) {
            PendingCopy copy = pending.next();
            if (copy.link().to().equals(crashed)) {
                pending.remove();
                meter.ended(copy.link(), copy.message(), Fate.FATE_DROPPED_CRASH);
            }
        }
    }

    void strandAll() {
        copies.forEach(copy -> meter.stranded(copy.link(), copy.message()));
        copies.clear();
    }
}
