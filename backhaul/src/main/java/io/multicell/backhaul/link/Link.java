package io.multicell.backhaul.link;

import io.multicell.proto.Draws;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.LinkState;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The sending end of one directed link. It decides each message's fate as it is sent: a drop-tail queue, the rate,
 * loss, then delay and jitter. Jitter may reorder messages.
 */
public final class Link {
    private static final long BIT_NS_PER_BYTE_SECOND = 8_000_000_000L;

    private final Draws draws;
    private long busyUntilNs = Long.MIN_VALUE;
    private long busyRateBps = LinkConditions.UNLIMITED;

    /** What became of a message: its arrivals, or none and the reason. */
    public record SendResult(List<Arrival> arrivals, Fate dropped) {}

    public record Arrival(long atNs, byte[] bytes) {}

    public Link(long seed, LinkId id) {
        draws = Draws.of(seed).at("link").at(id.from().number()).at(id.to().number());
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
        long waitNs = backlogNs(nowNs, state.getRateBps());
        // An idle link takes a message of any size.
        if (waitNs > 0 && waitNs > serialisationNs(state.getQueueBytes() - bytes.length, state.getRateBps())) {
            return dropped(Fate.FATE_DROPPED_QUEUE);
        }
        busyUntilNs = nowNs + waitNs + serialisationNs(bytes.length, state.getRateBps());
        busyRateBps = state.getRateBps();

        Draws message = draws.at(identity);
        if (message.at("loss").uniform() < state.getLoss()) {
            return dropped(Fate.FATE_DROPPED_LOSS);
        }
        if (state.getDestinationDown()) {
            return dropped(Fate.FATE_DROPPED_CRASH);
        }
        List<Arrival> arrivals = new ArrayList<>();
        int copies = message.at("duplicate").uniform() < state.getDuplicate() ? 2 : 1;
        for (int copy = 0; copy < copies; copy++) {
            Draws own = message.at(copy);
            long jitterNs = (long) (own.at("jitter").uniform() * (state.getJitterNs() + 1));
            boolean corrupt = own.at("corrupt").uniform() < state.getCorrupt();
            arrivals.add(new Arrival(
                    busyUntilNs + state.getDelayNs() + jitterNs, corrupt ? flipOneBit(bytes, own.at("bit")) : bytes));
        }
        return new SendResult(arrivals, Fate.FATE_UNSPECIFIED);
    }

    /** How long the bytes still queued take at today's rate, so that a healed link does not wait on the slow one. */
    private long backlogNs(long nowNs, long rateBps) {
        if (busyUntilNs <= nowNs || rateBps == LinkConditions.UNLIMITED) {
            return 0;
        }
        return scaleUp(busyUntilNs - nowNs, busyRateBps, rateBps);
    }

    static long serialisationNs(long bytes, long rateBps) {
        return rateBps == LinkConditions.UNLIMITED || bytes <= 0 ? 0 : scaleUp(bytes, BIT_NS_PER_BYTE_SECOND, rateBps);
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
