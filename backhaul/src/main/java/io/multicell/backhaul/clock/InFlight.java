package io.multicell.backhaul.clock;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Dispatch;
import io.multicell.backhaul.meter.Meter;
import io.multicell.proto.wire.Copy;
import io.multicell.proto.wire.Deliver;
import io.multicell.proto.wire.EnvelopeId;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Sent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongPredicate;

/** The emulator's list of messages on their way. It knows their sizes and times, never their content. */
final class InFlight {
    /** @param arrivalNs while it is queued, as if it had left at once */
    private record PendingCopy(long arrivalNs, CopyId id, Dispatch message) implements Comparable<PendingCopy> {
        @Override
        public int compareTo(PendingCopy other) {
            return arrivalNs != other.arrivalNs ? Long.compare(arrivalNs, other.arrivalNs) : id.compareTo(other.id);
        }

        LinkId link() {
            return id.link();
        }

        PendingCopy later(long byNs) {
            return new PendingCopy(arrivalNs + byNs, id, message);
        }
    }

    record CopyId(LinkId link, long sequence) implements Comparable<CopyId> {
        @Override
        public int compareTo(CopyId other) {
            return link.equals(other.link) ? Long.compare(sequence, other.sequence) : link.compareTo(other.link);
        }
    }

    /** Those whose arrival is known. */
    private final NavigableSet<PendingCopy> copies = new TreeSet<>();

    private final SortedMap<CopyId, PendingCopy> queued = new TreeMap<>();
    /** Those that have left their link's queue, and wait to be told their socket's time. */
    private final SortedMap<CopyId, PendingCopy> untimed = new TreeMap<>();
    /** The socket's time of those that are still queued. */
    private final Map<CopyId, Long> socketNs = new HashMap<>();

    private final boolean timed;
    private final Meter meter;
    private final LinkQueues queues;

    /** @param timed whether a copy arrives only once {@link #addSocketTime} has been called for it */
    InFlight(Meter meter, LinkQueues queues, boolean timed) {
        this.timed = timed;
        this.meter = meter;
        this.queues = queues;
    }

    void add(NodeId from, long nowNs, Sent sent) {
        LinkId link = new LinkId(from, NodeId.ofNumber(sent.getDestination()));
        Dispatch message = meter.sent(link, nowNs, sent);
        if (sent.getCopiesCount() == 0) {
            meter.dropped(message, sent.getDropped());
        }
        if (sent.getDropped() == Fate.FATE_DROPPED_PARTITION || sent.getDropped() == Fate.FATE_DROPPED_QUEUE) {
            return;
        }
        List<PendingCopy> own = new ArrayList<>();
        for (Copy copy : sent.getCopiesList()) {
            PendingCopy pending = new PendingCopy(copy.getArrivalNs(), new CopyId(link, copy.getSequence()), message);
            own.add(pending);
            queued.put(pending.id(), pending);
        }
        // A message that is lost still takes its share of the rate.
        queues.add(link, nowNs, message.bytes(), leftNs -> {
            for (PendingCopy copy : own) {
                if (queued.remove(copy.id()) != null) {
                    leave(copy.later(leftNs - nowNs));
                }
            }
        });
    }

    /**
     * Makes a copy arrive later by the time that it took on its socket, and in any case after a time that has passed.
     *
     * @return what was added; empty if the copy was dropped meanwhile
     */
    OptionalLong addSocketTime(CopyId id, long tookNs, long passedNs) {
        PendingCopy copy = untimed.remove(id);
        if (copy != null) {
            long addedNs = Math.max(tookNs, passedNs + 1 - copy.arrivalNs());
            copies.add(copy.later(addedNs));
            return OptionalLong.of(addedNs);
        } else if (queued.containsKey(id)) {
            socketNs.put(id, tookNs);
            return OptionalLong.of(tookNs);
        }
        return OptionalLong.empty();
    }

    /** When a copy would arrive if its socket took no time. Empty unless that time is all that is still unknown. */
    OptionalLong earliestArrivalNs(CopyId id) {
        PendingCopy copy = untimed.get(id);
        return copy == null ? OptionalLong.empty() : OptionalLong.of(copy.arrivalNs());
    }

    /**
     * Serves the queues up to the next arrival or the limit, and returns the earlier. Time must then move to it.
     *
     * @param reach is asked before time moves to any event. It may add socket times instead, and then says no.
     */
    long advance(long limitNs, LongPredicate reach) {
        while (true) {
            long nextNs = copies.isEmpty()
                    ? limitNs
                    : Math.min(limitNs, copies.first().arrivalNs());
            long queueNs = queues.nextEventNs();
            if (reach.test(Math.min(nextNs, queueNs))) {
                if (queueNs > nextNs || queueNs == Long.MAX_VALUE) {
                    return nextNs;
                }
                queues.playNextEvent();
            }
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
                            .setSequence(copy.id().sequence()));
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
        for (Collection<PendingCopy> pending : all()) {
            for (PendingCopy copy : List.copyOf(pending)) {
                if (copy.link().to().equals(crashed)) {
                    pending.remove(copy);
                    socketNs.remove(copy.id());
                    meter.dropped(copy.message(), Fate.FATE_DROPPED_CRASH);
                }
            }
        }
    }

    void strandAll() {
        for (Collection<PendingCopy> pending : all()) {
            pending.forEach(copy -> meter.stranded(copy.message()));
            pending.clear();
        }
    }

    private void leave(PendingCopy copy) {
        Long tookNs = timed ? socketNs.remove(copy.id()) : null;
        if (tookNs != null) {
            copies.add(copy.later(tookNs));
        } else if (timed) {
            untimed.put(copy.id(), copy);
        } else {
            copies.add(copy);
        }
    }

    private List<Collection<PendingCopy>> all() {
        return List.of(copies, untimed.values(), queued.values());
    }
}
