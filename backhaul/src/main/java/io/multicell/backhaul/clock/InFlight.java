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

/** The emulator's ledger of messages on their way. It knows their sizes and times, never their content. */
final class InFlight {
    private record Entry(long arrivalNs, LinkId link, long sequence, Sent message) {}

    private final NavigableSet<Entry> entries = new TreeSet<>(Comparator.comparingLong(Entry::arrivalNs)
            .thenComparing(Entry::link)
            .thenComparingLong(Entry::sequence));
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
            entries.add(new Entry(copy.getArrivalNs(), link, copy.getSequence(), message));
        }
    }

    long nextArrivalNs() {
        return entries.isEmpty() ? Long.MAX_VALUE : entries.first().arrivalNs();
    }

    /** What arrives now, by destination, in order of source and then sequence. */
    SortedMap<NodeId, Deliver.Builder> due(long nowNs) {
        SortedMap<NodeId, Deliver.Builder> due = new TreeMap<>();
        for (Entry entry : entries) {
            if (entry.arrivalNs() > nowNs) {
                break;
            }
            due.computeIfAbsent(entry.link().to(), to -> Deliver.newBuilder())
                    .addEnvelopes(EnvelopeId.newBuilder()
                            .setSource(entry.link().from().number())
                            .setSequence(entry.sequence()));
        }
        return due;
    }

    /** Books a node's verdicts on what was {@link #due}. Call it before adding anything sent since. */
    void arrived(NodeId to, List<Fate> fates) {
        Iterator<Entry> pending = entries.iterator();
        for (Fate fate : fates) {
            Entry entry = pending.next();
            while (!entry.link().to().equals(to)) {
                entry = pending.next();
            }
            pending.remove();
            meter.ended(entry.link(), entry.message(), fate);
        }
    }

    /** A crash resets the node's connections, and so loses everything on its way there. */
    void dropAllTo(NodeId crashed) {
        for (Iterator<Entry> pending = entries.iterator(); pending.hasNext(); ) {
            Entry entry = pending.next();
            if (entry.link().to().equals(crashed)) {
                pending.remove();
                meter.ended(entry.link(), entry.message(), Fate.FATE_DROPPED_CRASH);
            }
        }
    }

    void strandAll() {
        entries.forEach(entry -> meter.stranded(entry.link(), entry.message()));
        entries.clear();
    }
}
