package io.multicell.backhaul.link;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The links before any fault: common conditions, then overrides in order.
 *
 * @param onSite the links between the nodes of one site, with what they have in place of the common conditions
 * @param earlierNs how long the drops before this one lasted, since traces carry on from them
 */
public record BaseLinks(
        LinkConditions common, Map<LinkId, LinkConditions> onSite, List<LinkOverride> overrides, BigInteger earlierNs) {
    public record LinkOverride(LinkSelector links, LinkChange change) {}

    public BaseLinks(LinkConditions common, List<LinkOverride> overrides) {
        this(common, Map.of(), overrides, BigInteger.ZERO);
    }

    /** Whether a link stays within a site, and so is no backhaul. */
    public boolean isOnSite(LinkId link) {
        return onSite.containsKey(link);
    }

    public BaseLinks inDrop(int drop, long dropNs) {
        return new BaseLinks(common, onSite, overrides, BigInteger.valueOf(drop).multiply(BigInteger.valueOf(dropNs)));
    }

    /** As a plan must see them if some links take so much longer. */
    public BaseLinks slowedBy(Map<LinkId, Long> extraNs) {
        List<LinkOverride> slowed = new ArrayList<>(overrides);
        extraNs.forEach((link, ns) -> {
            LinkConditions own = of(link);
            // A trace's delay replaces the link's, but leaves its jitter.
            boolean traced = own.trace().givesDelay();
            slowed.add(new LinkOverride(
                    new LinkSelector.Between(link, false),
                    traced ? LinkChange.jitter(own.jitterNs() + ns) : LinkChange.delay(own.delayNs() + ns)));
        });
        return new BaseLinks(common, onSite, slowed, earlierNs);
    }

    /** Where in a trace this drop's first frame starts. */
    public long startNs(LinkTrace trace) {
        return trace.periodNs() == 1
                ? 0
                : earlierNs.mod(BigInteger.valueOf(trace.periodNs())).longValue();
    }

    public LinkConditions of(LinkId link) {
        LinkConditions conditions = onSite.getOrDefault(link, common);
        for (LinkOverride override : overrides) {
            if (override.links().matches(link)) {
                conditions = override.change().replacing(conditions);
            }
        }
        return conditions;
    }
}
