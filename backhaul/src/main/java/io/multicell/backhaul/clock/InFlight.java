package io.multicell.backhaul.clock;

import io.multicell.backhaul.link.BorderSide;
import io.multicell.backhaul.link.Link;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Route;
import io.multicell.backhaul.meter.Dispatch;
import io.multicell.backhaul.meter.Meter;
import io.multicell.proto.wire.Copy;
import io.multicell.proto.wire.Deliver;
import io.multicell.proto.wire.EnvelopeId;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Sent;
import io.multicell.random.Draws;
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
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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
    private final boolean agents;
    private final Meter meter;
    private final LinkQueues queues;
    private final BorderCrossings borders;
    /** By receiver: the copies that were dropped after their sender had passed them on. */
    private final Map<NodeId, List<CopyId>> unwanted = new HashMap<>();
    /** How many messages of each identity have been sent in this instant. */
    private final Map<Long, Integer> alike = new HashMap<>();

    private long alikeNs;

    /** @param timed whether a copy arrives only once {@link #addSocketTime} has been called for it */
    InFlight(Meter meter, LinkQueues queues, long seed, boolean timed, boolean agents) {
        borders = new BorderCrossings(meter, queues, seed);
        this.timed = timed;
        this.agents = agents;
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
        Route route = queues.route(link);
        if (!route.outward().isEmpty() || !route.inward().isEmpty()) {
            addAcross(route, sent, message, own);
            return;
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

    /** Takes a message over its sender's borders, its own link, and then each copy over its receiver's borders. */
    private void addAcross(Route route, Sent sent, Dispatch message, List<PendingCopy> own) {
        LinkId link = message.link();
        Draws identity = identity(sent, message);
        LongConsumer leftLink = leftNs -> {
            for (int index = 0; index < own.size(); index++) {
                PendingCopy copy = own.get(index);
                BorderCrossings.Transfer transfer = new BorderCrossings.Transfer(
                        message, identity.at(index).bits(), (side, fate) -> drop(List.of(copy), fate, side));
                queues.after(
                        leftNs,
                        copy.arrivalNs() - message.sentNs(),
                        atNs -> borders.cross(route.inward(), transfer, atNs, arrivalNs -> {
                            if (queued.remove(copy.id()) != null) {
                                leave(copy.later(arrivalNs - copy.arrivalNs()));
                            }
                        }));
            }
            if (sent.getDropped() == Fate.FATE_DROPPED_CRASH) {
                // The network does not know that the receiver is down, and carries the message all the way.
                BorderCrossings.Transfer transfer =
                        new BorderCrossings.Transfer(message, identity.at(0).bits(), (side, fate) -> {});
                queues.after(
                        leftNs,
                        queues.stateOf(link, leftNs, false).getDelayNs(),
                        atNs -> borders.cross(route.inward(), transfer, atNs, arrivalNs -> {}));
            }
        };
        BorderCrossings.Transfer whole =
                new BorderCrossings.Transfer(message, identity.bits(), (side, fate) -> drop(own, fate, side));
        borders.cross(route.outward(), whole, message.sentNs(), atNs -> {
            if (route.outward().isEmpty() || Link.hasRoom(queues.stateOf(link, atNs, false), message.bytes())) {
                queues.add(link, atNs, message.bytes(), leftLink);
            } else {
                drop(own, Fate.FATE_DROPPED_QUEUE, null);
            }
        });
    }

    /** As on its own link, a report's draws follow its frame, and so are the same under every lead. Agents send many for one frame. */
    private Draws identity(Sent sent, Dispatch message) {
        if (message.sentNs() != alikeNs) {
            alikeNs = message.sentNs();
            alike.clear();
        }
        Draws draws = Draws.of(message.kind().getNumber())
                .at(message.link().from().number())
                .at(message.link().to().number())
                .at(sent.hasFrame() && !agents ? sent.getFrame() : message.sentNs());
        return draws.at(alike.merge(draws.bits(), 1, Integer::sum));
    }

    private void drop(List<PendingCopy> dropped, Fate fate, @Nullable BorderSide where) {
        for (PendingCopy copy : dropped) {
            if (queued.remove(copy.id()) != null) {
                socketNs.remove(copy.id());
                meter.droppedAt(where, copy.message(), fate);
                unwanted.computeIfAbsent(copy.link().to(), to -> new ArrayList<>())
                        .add(copy.id());
            }
        }
    }

    /** Takes out those of a node's dropped copies that it holds, so that it can be told to forget them. */
    List<EnvelopeId> takeUnwanted(NodeId to, Predicate<CopyId> held) {
        List<CopyId> all = unwanted.get(to);
        if (all == null) {
            return List.of();
        }
        List<EnvelopeId> taken = all.stream()
                .filter(held)
                .map(id -> EnvelopeId.newBuilder()
                        .setSource(id.link().from().number())
                        .setSequence(id.sequence())
                        .build())
                .toList();
        all.removeIf(held);
        return taken;
    }

    /** The next known arrival, or the limit if that is earlier. */
    long nextArrivalNs(long limitNs) {
        return copies.isEmpty() ? limitNs : Math.min(limitNs, copies.first().arrivalNs());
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
            long nextNs = nextArrivalNs(limitNs);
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
        unwanted.remove(crashed);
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
        borders.strandAll();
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
