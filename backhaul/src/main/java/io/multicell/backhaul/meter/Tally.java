package io.multicell.backhaul.meter;

import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Share;
import java.util.EnumMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.OptionalLong;

/**
 * Traffic of one kind. Bits and bytes count what was sent, whatever its fate, and leave out the link's duplicates. Each
 * count is kept apart from the others, so sent + duplicated = delivered + late + dropped + in flight can be checked.
 */
public final class Tally {
    private final Map<Fate, Long> fates = new EnumMap<>(Fate.class);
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
            fates.merge(passage.fate(), 1L, Long::sum);
        }
        passage.arrivedNs()
                .ifPresent(arrivedNs ->
                        transitsNs.accept(arrivedNs - passage.message().sentNs()));
    }

    void add(Tally other) {
        payloadBits += other.payloadBits;
        messageBytes += other.messageBytes;
        sent += other.sent;
        duplicated += other.duplicated;
        inFlight += other.inFlight;
        transitsNs.combine(other.transitsNs);
        other.fates.forEach((fate, count) -> fates.merge(fate, count, Long::sum));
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

    public OptionalLong longestTransitNs() {
        return transitsNs.getCount() == 0 ? OptionalLong.empty() : OptionalLong.of(transitsNs.getMax());
    }

    public long count(Fate fate) {
        return fates.getOrDefault(fate, 0L);
    }

    public long dropped() {
        long ended = fates.values().stream().mapToLong(Long::longValue).sum();
        return ended - count(Fate.FATE_DELIVERED) - count(Fate.FATE_LATE);
    }
}
