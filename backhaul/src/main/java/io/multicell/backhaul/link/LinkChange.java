package io.multicell.backhaul.link;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** Some of a link's {@link LinkConditions}; null leaves one as it is. */
public record LinkChange(
        @Nullable Long delayNs,
        @Nullable Long jitterNs,
        @Nullable Double loss,
        @Nullable Long rateBps,
        @Nullable Long queueBytes,
        @Nullable Double duplicate,
        @Nullable Double corrupt,
        @Nullable Long burstNs,
        @Nullable LinkTrace trace) {
    public static final LinkChange NONE = ofRow(null, null, null);

    public static LinkChange delay(long ns) {
        return ofRow(ns, null, null);
    }

    static LinkChange jitter(long ns) {
        return new LinkChange(null, ns, null, null, null, null, null, null, null);
    }

    /** Leaves the length of bad spells as it is. */
    public static LinkChange loss(double chance) {
        return new LinkChange(null, null, chance, null, null, null, null, null, null);
    }

    public static LinkChange rate(long bps) {
        return ofRow(null, null, bps);
    }

    static LinkChange trace(LinkTrace trace) {
        return NONE.with(trace);
    }

    LinkChange with(LinkTrace other) {
        return new LinkChange(delayNs, jitterNs, loss, rateBps, queueBytes, duplicate, corrupt, burstNs, other);
    }

    /** What a row of a trace gives. Its loss is independent for each message, so it ends any bad spells. */
    static LinkChange ofRow(@Nullable Long delayNs, @Nullable Double loss, @Nullable Long rateBps) {
        return new LinkChange(delayNs, null, loss, rateBps, null, null, null, loss == null ? null : 0L, null);
    }

    /** Whether its loss comes in bad spells. */
    public boolean bursts() {
        return burstNs != null && burstNs > 0;
    }

    /** As an override: the given values replace the link's. */
    public LinkConditions replacing(LinkConditions link) {
        return new LinkConditions(
                requireNonNullElse(delayNs, link.delayNs()),
                requireNonNullElse(jitterNs, link.jitterNs()),
                requireNonNullElse(loss, link.loss()),
                requireNonNullElse(rateBps, link.rateBps()),
                requireNonNullElse(queueBytes, link.queueBytes()),
                requireNonNullElse(duplicate, link.duplicate()),
                requireNonNullElse(corrupt, link.corrupt()),
                requireNonNullElse(burstNs, link.burstNs()),
                requireNonNullElse(trace, link.trace()));
    }

    /** As a fault, which never improves a link: times add, chances compound, and the tighter limit holds. Bad spells do not compound into one chance, so they are left out. */
    public LinkConditions degrading(LinkConditions link) {
        return new LinkConditions(
                link.delayNs() + requireNonNullElse(delayNs, 0L),
                link.jitterNs() + requireNonNullElse(jitterNs, 0L),
                bursts() ? link.loss() : either(link.loss(), loss),
                LinkConditions.slower(link.rateBps(), requireNonNullElse(rateBps, LinkConditions.UNLIMITED)),
                Math.min(link.queueBytes(), requireNonNullElse(queueBytes, Long.MAX_VALUE)),
                either(link.duplicate(), duplicate),
                either(link.corrupt(), corrupt),
                link.burstNs(),
                link.trace());
    }

    private static double either(double chance, @Nullable Double other) {
        return other == null ? chance : 1 - (1 - chance) * (1 - other);
    }
}
