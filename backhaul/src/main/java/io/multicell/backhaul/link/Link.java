package io.multicell.backhaul.link;

import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.LinkState;
import io.multicell.random.Draws;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The sending end of one directed link, for one step. It decides each message's fate as it is sent: a drop-tail queue,
 * loss, then delay and jitter, which may reorder messages. The clock keeps the queue and adds the wait in it.
 */
public final class Link {
    /** A rate in bits a second, times nanoseconds, gives billionths of a bit. */
    public static final long NANOBITS_PER_BYTE = 8_000_000_000L;

    private final Draws draws;
    /** What this step's messages have added to the backlog, in its unit. */
    private long added;

    /** What became of a message: its arrivals, or none and the reason. */
    public record SendResult(List<Arrival> arrivals, Fate dropped) {}

    /** @param atNs without the wait in the queue and for its own bytes */
    public record Arrival(long atNs, byte[] bytes) {}

    public Link(long seed, LinkId id) {
        draws = Draws.of(seed).at("link").at(id.from().number()).at(id.to().number());
    }

    /** A shared link's draws. Its queue is the clock's, which asks {@link #hasRoom}, {@link #loses} and {@link #flightNs}. */
    public Link(long seed, BorderSide side) {
        draws = Draws.of(seed).at("shared link").at(side.toString());
    }

    /**
     * Puts one message on the link.
     *
     * @param identity tells this message from the link's others. It alone selects the random draws, so one more or one
     *     delayed message shifts no other's fate.
     */
    public SendResult send(long nowNs, LinkState state, long identity, byte[] bytes) {
        if (state.getPartitioned()) {
            return dropped(Fate.FATE_DROPPED_PARTITION);
        }
        if (!hasRoom(state, added, bytes.length)) {
            return dropped(Fate.FATE_DROPPED_QUEUE);
        }
        added += asBacklog(bytes.length, state);

        Draws message = draws.at(identity);
        if (loses(nowNs, state, identity)) {
            return dropped(Fate.FATE_DROPPED_LOSS);
        }
        if (state.getDestinationDown()) {
            return dropped(Fate.FATE_DROPPED_CRASH);
        }
        List<Arrival> arrivals = new ArrayList<>();
        int copies = message.at("duplicate").uniform() < state.getDuplicate() ? 2 : 1;
        for (int copy = 0; copy < copies; copy++) {
            Draws own = message.at(copy);
            boolean corrupt = own.at("corrupt").uniform() < state.getCorrupt();
            arrivals.add(new Arrival(nowNs + flightNs(state, own), corrupt ? flipOneBit(bytes, own.at("bit")) : bytes));
        }
        return new SendResult(arrivals, Fate.FATE_UNSPECIFIED);
    }

    /** Whether the queue that the state describes takes a message. */
    public static boolean hasRoom(LinkState state, long bytes) {
        return hasRoom(state, 0, bytes);
    }

    private static boolean hasRoom(LinkState state, long added, long bytes) {
        long backlog = state.getBacklog() + added;
        // An idle link takes a message of any size.
        return backlog <= 0 || backlog <= asBacklog(state.getQueueBytes() - bytes, state);
    }

    public boolean loses(long nowNs, LinkState state, long identity) {
        return draws.at(identity).at("loss").uniform() < state.getLoss()
                || (state.getBurstsCount() > 0
                        && state.getBurstsList().stream()
                                .anyMatch(burst -> BadSpells.cover(nowNs, burst, draws.at("burst"))));
    }

    /** The delay, and a message's jitter. */
    public long flightNs(LinkState state, long identity) {
        return flightNs(state, draws.at(identity));
    }

    private static long flightNs(LinkState state, Draws copy) {
        return state.getDelayNs() + (long) (copy.at("jitter").uniform() * (state.getJitterNs() + 1));
    }

    private static long asBacklog(long bytes, LinkState state) {
        return state.getBacklogInBytes() ? bytes : serialisationNs(bytes, state.getRateBps());
    }

    public static long serialisationNs(long bytes, long rateBps) {
        return rateBps == LinkConditions.UNLIMITED || bytes <= 0 ? 0 : scaleUp(bytes, NANOBITS_PER_BYTE, rateBps);
    }

    /** How long so many billionths of a bit take at a rate. At a standstill that is Long.MAX_VALUE. */
    public static long drainNs(long nanobits, long rateBps) {
        if (rateBps == LinkConditions.STALLED) {
            return nanobits == 0 ? 0 : Long.MAX_VALUE;
        }
        return rateBps == LinkConditions.UNLIMITED ? 0 : -Math.floorDiv(-nanobits, rateBps);
    }

    /** ⌈a b / c⌉, held far enough below overflow that times can still be added to it. */
    private static long scaleUp(long a, long b, long c) {
        return BigInteger.valueOf(a)
                .multiply(BigInteger.valueOf(b))
                .add(BigInteger.valueOf(c - 1))
                .divide(BigInteger.valueOf(c))
                .min(BigInteger.valueOf(Long.MAX_VALUE / 4))
                .longValue();
    }

    private static byte[] flipOneBit(byte[] bytes, Draws which) {
        byte[] damaged = bytes.clone();
        int bit = (int) (which.uniform() * 8 * bytes.length);
        damaged[bit / 8] ^= (byte) (1 << (bit % 8));
        return damaged;
    }

    private static SendResult dropped(Fate reason) {
        return new SendResult(List.of(), reason);
    }
}
