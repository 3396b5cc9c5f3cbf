package io.multicell.backhaul.clock;

import io.multicell.backhaul.link.BorderSide;
import io.multicell.backhaul.link.Link;
import io.multicell.backhaul.meter.Dispatch;
import io.multicell.backhaul.meter.Meter;
import io.multicell.backhaul.meter.Passage;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.LinkState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;

/** Takes one session's messages across shared links, and books what each of those does with them. */
final class BorderCrossings {
    /**
     * A message, or after its own link one copy of it.
     *
     * @param identity selects its random draws
     * @param dropped is told where and why it went no further
     */
    record Transfer(Dispatch message, long identity, BiConsumer<BorderSide, Fate> dropped) {}

    /** @param entered the message, as if it had been sent when it reached the border */
    private record Crossing(BorderSide side, Dispatch entered) {}

    private final Map<Long, Crossing> underWay = new HashMap<>();
    private final Map<BorderSide, Link> links = new HashMap<>();
    private final Meter meter;
    private final LinkQueues queues;
    private final long seed;
    private long begun;

    BorderCrossings(Meter meter, LinkQueues queues, long seed) {
        this.meter = meter;
        this.queues = queues;
        this.seed = seed;
    }

    /** @param across is told when the message is past the last of the borders, which may be at once */
    void cross(List<BorderSide> sides, Transfer transfer, long nowNs, LongConsumer across) {
        if (sides.isEmpty()) {
            across.accept(nowNs);
            return;
        }
        BorderSide side = sides.get(0);
        Dispatch entered = meter.entered(side, transfer.message(), nowNs);
        LinkState state = queues.stateOf(side, nowNs, false);
        Link link = links.computeIfAbsent(side, same -> new Link(seed, side));
        if (!Link.hasRoom(state, entered.bytes())) {
            drop(side, entered, transfer, Fate.FATE_DROPPED_QUEUE);
        } else if (link.loses(nowNs, state, transfer.identity())) {
            // As on a link, a message that is lost still takes its share of the rate.
            queues.add(side, nowNs, entered.bytes(), leftNs -> {});
            drop(side, entered, transfer, Fate.FATE_DROPPED_LOSS);
        } else {
            long number = begun++;
            underWay.put(number, new Crossing(side, entered));
            long flightNs = link.flightNs(state, transfer.identity());
            queues.add(
                    side,
                    nowNs,
                    entered.bytes(),
                    leftNs -> queues.after(leftNs, flightNs, pastNs -> {
                        underWay.remove(number);
                        meter.left(side, new Passage(entered, OptionalLong.of(pastNs), Fate.FATE_DELIVERED));
                        cross(sides.subList(1, sides.size()), transfer, pastNs, across);
                    }));
        }
    }

    void strandAll() {
        underWay.values()
                .forEach(crossing -> meter.left(
                        crossing.side(), new Passage(crossing.entered(), OptionalLong.empty(), Fate.FATE_UNSPECIFIED)));
        underWay.clear();
    }

    private void drop(BorderSide side, Dispatch entered, Transfer transfer, Fate fate) {
        meter.left(side, new Passage(entered, OptionalLong.empty(), fate));
        transfer.dropped().accept(side, fate);
    }
}
