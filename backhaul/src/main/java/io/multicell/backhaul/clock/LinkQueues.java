package io.multicell.backhaul.clock;

import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Route;
import io.multicell.proto.wire.LinkState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;

/** The queues of all links and shared links, with their events in order of time. */
final class LinkQueues {
    /**
     * Ties go by rank, since they decide the order in the next queue, and a live run must agree with its replay.
     *
     * @param number breaks the remaining ties
     */
    private record Event(long atNs, long rank, long number, Runnable action) {}

    private record IdleState(LinkState state, long untilNs) {}

    private final Map<Hop, LinkQueue> queues = new HashMap<>();
    private final NavigableSet<Event> events = new TreeSet<>(
            Comparator.comparingLong(Event::atNs).thenComparingLong(Event::rank).thenComparingLong(Event::number));
    private final Map<LinkQueue, Event> eventOf = new HashMap<>();
    /** What each link with an empty queue and a running destination was last found to be. */
    private final Map<Hop, IdleState> idle = new HashMap<>();

    private final Map<LinkId, Route> routes = new HashMap<>();

    private FaultSchedule faults;
    private long eventsMade;

    LinkQueues(FaultSchedule faults) {
        this.faults = faults;
    }

    /** Long.MAX_VALUE if nothing waits. */
    long nextEventNs() {
        return events.isEmpty() ? Long.MAX_VALUE : events.first().atNs;
    }

    void playNextEvent() {
        Objects.requireNonNull(events.pollFirst()).action.run();
    }

    /** Tells when a message has travelled from one queue to the next, which may be at once. */
    void after(long nowNs, long flightNs, LongConsumer arrived) {
        if (flightNs == 0) {
            arrived.accept(nowNs);
        } else {
            events.add(
                    new Event(nowNs + flightNs, Long.MAX_VALUE, eventsMade++, () -> arrived.accept(nowNs + flightNs)));
        }
    }

    Route route(LinkId link) {
        return routes.computeIfAbsent(link, faults.base()::route);
    }

    long waitingBytes(Hop hop) {
        LinkQueue queue = queues.get(hop);
        return queue == null ? 0 : queue.waitingBytes();
    }

    /** Behind a border, the sender cannot know how full its link's queue will be, so it is told that there is room. */
    LinkState stateForSender(LinkId link, long nowNs, boolean destinationDown) {
        LinkState state = stateOf(link, nowNs, destinationDown);
        return route(link).outward().isEmpty()
                ? state
                : state.toBuilder()
                        .setBacklogInBytes(true)
                        .setBacklog(0)
                        .setQueueBytes(Long.MAX_VALUE)
                        .build();
    }

    /**
     * Like the methods below, it needs every event up to now to have been played.
     *
     * @param left is told when the last byte has left, which may be at once
     */
    void add(Hop link, long nowNs, long bytes, LongConsumer left) {
        LinkQueue queue = queue(link, nowNs);
        queue.add(bytes, left);
        schedule(queue);
    }

    /** The link's conditions and backlog. */
    LinkState stateOf(Hop link, long nowNs, boolean destinationDown) {
        LinkQueue queue = queue(link, nowNs);
        boolean isIdle = queue.isEmpty() && !destinationDown;
        IdleState known = idle.get(link);
        if (isIdle && known != null && nowNs < known.untilNs()) {
            return known.state();
        }
        LinkState.Builder described = faults.stateOf(link, nowNs).setDestinationDown(destinationDown);
        queue.describe(described);
        LinkState state = described.build();
        if (isIdle) {
            idle.put(link, new IdleState(state, faults.steadyUntilNs(link, nowNs)));
        }
        return state;
    }

    void setFaults(FaultSchedule changed, long nowNs) {
        faults = changed;
        idle.clear();
        Set<LinkQueue> all = new HashSet<>(queues.values());
        all.addAll(eventOf.keySet());
        for (LinkQueue queue : all) {
            queue.advance(nowNs);
            queue.setFaults(changed);
            schedule(queue);
        }
    }

    /**
     * A restarted node begins with empty queues, while what it had sent still drains. A trace's capacity must not be
     * used twice, so there the queue stays.
     */
    void restart(NodeId node) {
        queues.entrySet()
                .removeIf(entry -> entry.getKey() instanceof LinkId link
                        && link.from().equals(node)
                        && !entry.getValue().isTraced());
    }

    private LinkQueue queue(Hop link, long nowNs) {
        LinkQueue queue = queues.get(link);
        if (queue == null) {
            queue = new LinkQueue(link, faults, nowNs);
            queues.put(link, queue);
        }
        queue.advance(nowNs);
        return queue;
    }

    private void schedule(LinkQueue queue) {
        Event old = eventOf.remove(queue);
        if (old != null) {
            events.remove(old);
        }
        long atNs = queue.nextEventNs();
        if (atNs != Long.MAX_VALUE) {
            Event event = new Event(atNs, queue.rank(), eventsMade++, () -> {
                queue.advance(atNs);
                schedule(queue);
            });
            eventOf.put(queue, event);
            events.add(event);
        }
    }
}
