package io.multicell.backhaul.meter;

import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Share;
import java.util.LongSummaryStatistics;
import java.util.OptionalLong;

/**
 * Traffic of one kind. Bits and bytes count what was sent, whatever its fate, and leave out the link's duplicates. Each
 * count is kept apart from the others, so sent + duplicated = delivered + late + dropped + in flight can be checked.
 */
public final class Tally {
    private static final int FATES = Fate.values().length;

    /** By the number of each. */
    private final long[] fates = new long[FATES];

    private final LongSummaryStatistics transitsNs = new LongSummaryStatistics();
    private long payloadBits;
    private long messageBytes;
    private long sent;
    private long duplicated;
    private long inFlight;

    Tally() {}

    void countSent(Share share, int duplicates) {
        payloadBits += share.getPayloadBits();
        messageBytes += share.getMessageBytes();
        sent++;
        duplicated += duplicates;
    }

    void countEnd(Passage passage) {
        if (passage.fate() == Fate.FATE_UNSPECIFIED) {
            inFlight++;
        } else {
            fates[passage.fate().getNumber()]++;
        }
        if (passage.arrivedNs().isPresent()) {
            transitsNs.accept(
                    passage.arrivedNs().getAsLong() - passage.message().sentNs());
        }
    }

    void add(Tally other) {
        payloadBits += other.payloadBits;
        messageBytes += other.messageBytes;
        sent += other.sent;
        duplicated += other.duplicated;
        inFlight += other.inFlight;
        transitsNs.combine(other.transitsNs);
        for (int fate = 0; fate < FATES; fate++) {
            fates[fate] += other.fates[fate];
        }
    }

    public long payloadBits() {
        return payloadBits;
    }

    public long messageBytes() {
        return messageBytes;
    }

    public long sent() {
        return sent;
    }

    public long duplicated() {
        return duplicated;
    }

    public long inFlight() {
        return inFlight;
    }

    /** From sending to arrival, over the copies that arrived. Empty if none did. */
    public OptionalLong meanTransitNs() {
        return transitsNs.getCount() == 0 ? OptionalLong.empty() : OptionalLong.of(Math.round(transitsNs.getAverage()));
    }

    /** How many copies arrived. */
    public long transits() {
        return transitsNs.getCount();
    }

    public long transitSumNs() {
        return transitsNs.getSum();
    }

    public OptionalLong longestTransitNs() {
        return transitsNs.getCount() == 0 ? OptionalLong.empty() : OptionalLong.of(transitsNs.getMax());
    }

    public long count(Fate fate) {
        return fates[fate.getNumber()];
    }

    public long dropped() {
        long ended = 0;
        for (long count : fates) {
            ended += count;
        }
        return ended - count(Fate.FATE_DELIVERED) - count(Fate.FATE_LATE);
    }
}
