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
        @Nullable Double corrupt) {

    /** As an override: the given values replace the link's. */
    public LinkConditions replacing(LinkConditions link) {
        return new LinkConditions(
                requireNonNullElse(delayNs, link.delayNs()),
                requireNonNullElse(jitterNs, link.jitterNs()),
                requireNonNullElse(loss, link.loss()),
                requireNonNullElse(rateBps, link.rateBps()),
                requireNonNullElse(queueBytes, link.queueBytes()),
                requireNonNullElse(duplicate, link.duplicate()),
                requireNonNullElse(corrupt, link.corrupt()));
    }

    /** As a fault, which never improves a link: times add, chances compound, and the tighter limit holds. */
    public LinkConditions degrading(LinkConditions link) {
        return new LinkConditions(
                link.delayNs() + requireNonNullElse(delayNs, 0L),
                link.jitterNs() + requireNonNullElse(jitterNs, 0L),
                either(link.loss(), loss),
                slower(link.rateBps(), requireNonNullElse(rateBps, LinkConditions.UNLIMITED)),
                Math.min(link.queueBytes(), requireNonNullElse(queueBytes, Long.MAX_VALUE)),
                either(link.duplicate(), duplicate),
                either(link.corrupt(), corrupt));
    }

    private static double either(double chance, @Nullable Double other) {
        return other == null ? chance : 1 - (1 - chance) * (1 - other);
    }

    private static long slower(long a, long b) {
        return a == LinkConditions.UNLIMITED || b == LinkConditions.UNLIMITED ? Math.max(a, b) : Math.min(a, b);
    }
}
